import { type Task, withDatabase } from "@carryover/artifacts";
import { latexMacros, queryNumbers } from "@carryover/pages";

/** Queries the results for the numbers of the report's prose, and writes them as LaTeX macros. */
export const run: Task<unknown> = async ({ tables }) => {
  const numbers = await withDatabase(tables, queryNumbers);
  return { tables: [numbers], files: { "tables/numbers.tex": latexMacros(numbers) } };
};
