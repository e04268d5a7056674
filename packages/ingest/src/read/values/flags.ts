// Which values a file marks as estimates or projections.
import { isFlagWord } from "../cells/heading-words.ts";
import { flagOf } from "../cells/number-text.ts";
import { type Status, statusIn, withoutMarks } from "../cells/status.ts";
import type { Column } from "../layout/columns.ts";
import type { Table } from "../layout/tables.ts";
import { type Entry, groupBy, remembered, type Sheet } from "../sheet.ts";
import { statusOfMark } from "./notes.ts";

/** The FAO's flag F is for an estimate of its own, where Eurostat's f and SDMX's F are for a forecast. */
const asFao = (flag: string): string => (flag === "F" ? "E" : flag);

/** How to find the cells of a row that flag the value in a column. */
export const flagFinder: (table: Table) => (cells: string[], column: number) => string[] = remembered(
  ({ others, axis }: Table) => {
    // Where several values are each followed by flags, those are their own. Otherwise they are of the whole row.
    let value = -1;
    const flagColumns = others.flatMap((column) => {
      if (column.kind === "value") value = column.index;
      return column.kind === "text" && isFlagWord(column.heading) ? { ...column, value } : [];
    });
    const byValue = groupBy(flagColumns, (column) => column.value);
    const columnsFor = (column: number): Column[] =>
      byValue.size < 2 ? flagColumns.slice(0, 5) : (byValue.get(column) ?? []);
    return (cells, column) => {
      const flags = columnsFor(column).map(({ index, heading }) =>
        (heading === "Flag" ? asFao : String)(cells[index] ?? ""),
      );
      // Eurostat and the FAO follow each date across with a column for its flags.
      const after = axis?.dates.has(column) && !axis.dates.has(column + 1) ? (cells[column + 1] ?? "") : "";
      return after !== "" && after.length < 4 ? [...flags, asFao(after)] : flags;
    };
  },
);

/** By the marks on its date, the flag on its value, or a flag beside it. */
export function statusOf({ date, text, flags }: Entry, sheet: Sheet): Status | undefined {
  const marks = [...date.map((cell) => cell.replace(withoutMarks(cell), "")), flagOf(text)];
  const found = [...marks.map((mark) => statusOfMark(mark, sheet)), ...flags.map(statusIn)];
  return found.includes("projection") ? "projection" : found.find(Boolean);
}
