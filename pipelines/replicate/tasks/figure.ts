import type { Task } from "@carryover/artifacts";
import { exhibitById, figures, renderFigure } from "@carryover/reporting";
import { toCsv } from "@carryover/tables";

/** Draws one of `figures` in every format, with the data behind it. */
export const run: Task<{ id: string }> = async ({ parameters: { id }, tables }) => {
  const figure = exhibitById(figures, id);
  const formats = { ...(await renderFigure(figure.build(tables))), csv: toCsv(figure.data(tables)) };
  const files = Object.entries(formats).map(([extension, contents]) => [
    `figures/${id}.${extension}`,
    contents,
  ]);
  return { files: Object.fromEntries(files) };
};
