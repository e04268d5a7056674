import { isDateLike } from "../cells/date-text.ts";
import { isMissing, isNumberLike } from "../cells/number-text.ts";
import type { Candidate } from "../selection/candidates.ts";
import { type Entry, errorAt } from "../sheet.ts";
import { dateCells, hasJoinedParts, withPartApart } from "./date-axis.ts";
import { flagFinder } from "./flags.ts";

/** Refuses rows whose cells do not stand under their headings. */
function requireWholeRows({ table: { sheet, heading, dates, axis }, rows }: Candidate): void {
  const { delimiter, source } = sheet;
  if (delimiter === undefined) return;
  const width = heading && heading.cells.filter(Boolean).length > 1 ? heading.cells.length : 0;
  for (const [at, { line, cells }] of rows.entries()) {
    const date = cells[dates[0]?.index] ?? "";
    // An unquoted 3,5 or 1,755.19 takes two cells.
    const isCut =
      cells[width] && (/^\d+$/.test(cells[width]) || /,-?\d{1,3},\d{3}(?:[.,]|$)/.test(cells.join()));
    if (delimiter === "," && width > 1 && isCut && (axis || isDateLike(date))) {
      const remedy =
        "Write decimals with a point and thousands without a comma, or put quotes around the value.";
      throw errorAt(source, line, `the row has more cells than the heading. ${remedy}`);
    }
    // Spaces do not show which cells are empty. Only the last year may be taken to stop early.
    const isUneven = axis?.needsYear
      ? cells.length < width && at < rows.length - 1 && isDateLike(date)
      : axis && cells.length !== width;
    if (delimiter.startsWith(" ") && isUneven) {
      const problem = "the row has not one cell under each date, and spaces do not show which is which.";
      throw errorAt(source, line, `${problem} Save the table as CSV.`);
    }
    const [, before] = /^(\d[^,;\t ]{5,})[,;\t ]+[-\d.,]+$/.exec(date.slice(0, 200)) ?? [];
    if (before && isDateLike(before) && !isDateLike(date)) {
      throw errorAt(source, line, "the row is not separated like the others. Use one delimiter throughout.");
    }
  }
}

/** Every cell of a series, with its date from its row and its column. */
export function entriesOf(candidate: Candidate): Entry[] {
  requireWholeRows(candidate);
  const { table, rows, columns } = candidate;
  const { dates, axis } = table;
  const [isJoined, flagsOf] = [hasJoinedParts(table), flagFinder(table)];
  const entries: Entry[] = [];
  for (const { line, cells, stored } of rows) {
    // Between the years there may be rows of changes or averages.
    if (axis?.needsYear && !/\d/.test(cells[dates[0].index] ?? "")) continue;
    for (const column of columns) {
      const date = dateCells(table, cells, column);
      entries.push({
        line,
        text: cells[column] ?? "",
        isStored: stored?.[column] ?? false,
        date: isJoined ? withPartApart(date) : date,
        dateLine: axis?.needsYear === false ? axis.row.line : line,
        flags: flagsOf(cells, column),
      });
    }
  }
  return entries;
}

const summaryRow = /^(?:grand )?(?:total|sum|average|avg|mean|median|min|max|count|annual|year)/i;

/** The entries that have a value. One with a faulty date is kept, so that it is reported. */
export function withValues(entries: Entry[]): Entry[] {
  const filled = entries.filter(({ text }) => !isMissing(text));
  const isDated = filled.map(({ date }) => isDateLike(date[0]));
  const last = isDated.lastIndexOf(true);
  return filled.filter(({ text, date: [date] }, at) => {
    if (isDated[at]) return true;
    return isNumberLike(text) && !summaryRow.test(date) && (at < last || /^\d/.test(date));
  });
}
