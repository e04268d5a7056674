// Tables that are set for print write a year or a name once, and leave it implied in the rows below.
import { isDateLike, parseDateText, yearAndPart, yearOf } from "../cells/date-text.ts";
import { isNumberLike } from "../cells/number-text.ts";
import { isPartOfYear, parsePeriod } from "../cells/period-text.ts";
import { isStatus } from "../cells/status.ts";
import { most, type Row } from "../sheet.ts";
import { type Axis, axisAt } from "./axis.ts";
import type { Block } from "./blocks.ts";
import type { Column } from "./columns.ts";
import type { Section } from "./sections.ts";

/** Repeats a date, a year or a label that is written only where it changes. */
export function filledDown(body: Row[], { dates, others }: Block, axis: Axis | undefined): Row[] {
  const edge = dates[0]?.index ?? axis?.dates.keys().next().value ?? 0;
  const data = body.filter(({ cells }) => cells.some(isNumberLike));
  const isSparse = ({ index }: Column): boolean =>
    body[0].cells[index] !== "" && !most(data, ({ cells }) => cells[index]);
  const neverRepeats = ({ index }: Column): boolean =>
    data.every(({ cells }, at) => !cells[index] || cells[index] !== data[at - 1]?.cells[index]);
  const texts = others.filter(({ kind }) => kind === "text");
  const labels = texts.filter((column) => column.index < edge && isSparse(column));
  // A row without a date must have something else of its own: a part of the year, or a label that changes.
  const own = dates.length > 1 ? dates.at(-1) : texts.find((text) => text.index > edge && neverRepeats(text));
  const isImplied = own && dates[0] && (isSparse(dates[0]) || (dates.length === 2 && neverRepeats(dates[0])));
  const filled = isImplied ? [...labels, dates[0]] : labels;
  if (filled.length === 0) return body;
  const witness = isImplied ? own : dates.at(-1);
  const last: string[] = [];
  return body.map((row) => {
    const cells = [...row.cells];
    const isObservation = !witness || row.cells[witness.index] || isDateLike(row.cells[edge] ?? "");
    for (const { index } of filled) {
      last[index] = cells[index] || last[index];
      if (isObservation) cells[index] = last[index] ?? "";
    }
    return { ...row, cells };
  });
}

/** Moves "Est." or "Proj." to its year, from the row under or above a heading of years. */
export function withStatusesOnYears(rows: Row[]): Row[] {
  const joined = [...rows];
  for (const [at, { cells }] of rows.entries()) {
    if (cells.some(isNumberLike) || !cells.some(isStatus)) continue;
    const marksYear = (row: Row | undefined, column: number): boolean =>
      isStatus(cells[column] ?? "") && !!yearOf(row?.cells[column] ?? "");
    const marksRow = (other: number): boolean => cells.some((_, column) => marksYear(joined[other], column));
    const place = [at - 1, at + 1].find(marksRow);
    // Under a heading "Forecast" a mere value may look like a year.
    if (place === undefined || (place > at && !axisAt(rows, place))) continue;
    const years = joined[place];
    joined[place] = {
      ...years,
      cells: years.cells.map((year, column) =>
        marksYear(years, column) ? `${year} ${cells[column]}` : year,
      ),
    };
    joined[at] = { ...rows[at], cells: cells.map((cell) => (isStatus(cell) ? "" : cell)) };
  }
  return joined.filter(({ cells }) => cells.some(Boolean));
}

/** A row with two cells in place of its first. */
export const parted = (row: Row, first: string, second: string): Row => ({
  ...row,
  cells: [first, second, ...row.cells.slice(1)],
  stored: row.stored && [false, ...row.stored],
});

/** Parts a first column that runs "2000", "Jan", "Feb", or "2000 Jan", "Feb", into a year and a period. */
export function withYearColumn(section: Section): Section {
  const { head, rows, axis } = section;
  const halves = (cell: string): string[] =>
    parsePeriod(cell) ? ["", cell] : (yearAndPart(cell) ?? [cell, ""]);
  const first = rows.findIndex(({ cells }) => !parseDateText(cells[0]) && isPartOfYear(cells[0]));
  const start = rows.findLastIndex(({ cells }, at) => at < first && !parsePeriod(cells[0]));
  if (axis || start < 0 || !yearOf(halves(rows[start].cells[0])[0])) return section;
  let year = "";
  const widened = (row: Row): Row => {
    const [own, period] = halves(row.cells[0]);
    if (yearOf(own)) year = own;
    return parted(row, own || (period && year), period);
  };
  return { ...section, head: head.map((row) => parted(row, row.cells[0], "")), rows: rows.map(widened) };
}
