import type { Task } from "@carryover/artifacts";
import { explorerPage } from "@carryover/pages";
import { results } from "@carryover/tables";

/** Writes the live explorer, which opens on the baseline estimate of the rate. */
export const run: Task<unknown> = ({ tables }) => {
  const baseline = results.estimates.rows(tables).find(({ variant }) => variant === "baseline");
  if (!baseline) throw new Error('The explorer stage needs the "baseline" estimate among its inputs.');
  return { files: { "explorer.html": explorerPage(baseline) } };
};
