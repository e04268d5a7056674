import type { Task } from "@carryover/artifacts";
import { exhibitById, renderTablePdf, resultTables, toLatex, toMarkdown } from "@carryover/reporting";
import { toCsv } from "@carryover/tables";

/** Writes one of `resultTables` as Markdown, CSV, LaTeX and PDF. */
export const run: Task<{ id: string }> = async ({ parameters: { id }, tables }) => {
  const table = exhibitById(resultTables, id).build(tables);
  return {
    files: {
      [`tables/${id}.md`]: toMarkdown(table),
      [`tables/${id}.csv`]: toCsv(table.data),
      [`tables/${id}.tex`]: toLatex(table, id),
      [`tables/${id}.pdf`]: await renderTablePdf(table),
    },
  };
};
