import type { Task } from "@carryover/artifacts";
import { reportPage } from "@carryover/pages";

/** Writes the report from the results, the numbers of its prose, and the files of the figures and tables. */
export const run: Task<unknown> = ({ tables, files }) => ({
  files: { "index.html": reportPage(tables, files) },
});
