import type { Task } from "@carryover/artifacts";
import { exhibitById, resultTables, toLatex, toMarkdown } from "@carryover/reporting";
import { toCsv } from "@carryover/tables";

/** Writes one of `resultTables` as Markdown, CSV and LaTeX. */
export const run: Task<{ id: string }> = ({ parameters: { id }, tables }) => {
  const table = exhibitById(resultTables, id).build(tables);
  return {
    files: {
      [`tables/${id}.md`]: toMarkdown(table),
      [`tables/${id}.csv`]: toCsv(table.data),
      [`tables/${id}.tex`]: toLatex(table, id),
    },
  };
};
