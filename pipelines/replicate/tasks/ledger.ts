import type { Task } from "@carryover/artifacts";
import { paperSample } from "@carryover/estimation";
import { results } from "@carryover/tables";
import { measure } from "../ledger/measures.ts";
import { parsePublished } from "../ledger/published.ts";

/** Sets each published number beside the run's own. */
export const run: Task<{ paperCalibration: boolean }> = ({ parameters, tables, sources }) => {
  const sample = results.estimates.rows(tables).find(({ variant }) => variant === "baseline");
  const comparable =
    parameters.paperCalibration &&
    sample?.first_quarter === paperSample.from &&
    sample.last_quarter === paperSample.to;
  const measured = measure(tables);
  const rows = parsePublished(new TextDecoder().decode(sources.published)).map(({ optional, ...claim }) => {
    const entry = { ...claim, computed: measured[claim.id] ?? Number.NaN };
    if (!comparable || (optional && Number.isNaN(entry.computed)))
      return { ...entry, verdict: "not-comparable" };
    if (!results.holds(entry)) return { ...entry, verdict: "failed" };
    return { ...entry, verdict: entry.held_to === null ? "reproduced" : "discrepancy" };
  });
  const checks = rows.map(({ held_to, ...row }) => ({ ...row, heldTo: held_to }));
  return {
    tables: [results.ledger.fromRows(rows)],
    files: { "ledger.json": `${JSON.stringify(checks, null, 2)}\n` },
  };
};
