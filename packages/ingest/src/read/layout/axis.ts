import { advanceLikeDates } from "../cells/date-numbers.ts";
import { isDateNumber, parseDateText, parsePeriod } from "../cells/date-text.ts";
import { isNumberLike } from "../cells/number-text.ts";
import type { Row } from "../sheet.ts";
import { yearOf } from "../values/date-parts.ts";

/** Dates that run across the columns. */
export interface Axis {
  row: Row;
  /** Whether they lack the year, which each row then gives. */
  needsYear: boolean;
  /** By column: a date, a month or quarter, or a year and one of those. */
  dates: Map<number, string[]>;
}

const columnsWhere = ({ cells }: Row, test: (cell: string) => unknown): number[] =>
  [...cells.keys()].filter((column) => cells[column] !== "" && test(cells[column]));

/** The columns of months or, failing those, of quarters. Bare numbers must be the whole round of twelve. */
function periodColumns(row: Row): number[] {
  const numbers = columnsWhere(row, isNumberLike);
  const monthAt = (at: number): number => Number(row.cells[numbers[at]]);
  const isRound =
    numbers.length % 12 === 0 &&
    numbers.every((_, at) => monthAt((at + 1) % numbers.length) === (monthAt(at) % 12) + 1);
  if (numbers.length > 0) return isRound ? numbers : [];
  const [months, quarters] = ["monthly", "quarterly"].map((span) =>
    columnsWhere(row, (cell) => parsePeriod(cell)?.span === span),
  );
  const distinct = (columns: number[]): number => new Set(columns.map((column) => row.cells[column])).size;
  return distinct(months) > 2 ? months : distinct(quarters) > 3 ? quarters : [];
}

/** Months or quarters, under their years if the row above has those. */
function periodAxis(row: Row, above: Row | undefined): Axis | undefined {
  const columns = periodColumns(row);
  if (columns.length === 0) return undefined;
  const yearAbove = (column: number): string => above?.cells[column] ?? "";
  const hasYears =
    yearOf(yearAbove(columns[0])) &&
    columns.every((column) => !yearAbove(column) || yearOf(yearAbove(column)));
  let year = "";
  const dates = columns.map((column): [number, string[]] => {
    year = yearAbove(column) || year;
    return [column, hasYears ? [year, row.cells[column]] : [row.cells[column]]];
  });
  return { row, needsYear: !hasYears, dates: new Map(dates) };
}

/** Whole dates. Unlike those in a row of tables that stand side by side, they have no dates under them. */
function dateAxis(row: Row, above: Row | undefined, below: Row): Axis | undefined {
  const columns = columnsWhere(row, (cell) => isDateNumber(cell) || parseDateText(cell));
  const texts = columns.map((column) => row.cells[column]);
  const hasValues = row.cells.some((cell) => isNumberLike(cell) && !isDateNumber(cell));
  if (new Set(texts).size < 3 || hasValues) return undefined;
  const numbers = texts.filter(isDateNumber);
  const around = [above, below].map((other) => columns.map((column) => other?.cells[column] ?? ""));
  if (numbers.length < texts.length / 2) {
    if (around.some((cells) => cells.filter(parseDateText).length > cells.length / 2)) return undefined;
  } else {
    // A few prices may advance like years by chance, but then there are prices above them too.
    const advances = (cells: string[]): boolean => advanceLikeDates(cells.filter(isDateNumber));
    const isChance = texts.length < 6 ? around[0].some(isNumberLike) : around.some(advances);
    if (isChance || !advances(texts)) return undefined;
  }
  return { row, needsYear: false, dates: new Map(columns.map((column) => [column, [row.cells[column]]])) };
}

/** The dates across a row, if it is a heading of them. */
export function axisAt(rows: Row[], at: number): Axis | undefined {
  const [above, row, below] = [rows[at - 1], rows[at], rows[at + 1]];
  // Nearly every row of data is dismissed by its first value, or by a date beside a number.
  const isValue = (cell: string): boolean =>
    isNumberLike(cell) && !isDateNumber(cell) && !/^\d\d?$/.test(cell);
  if (row.cells.length < 3 || !below || row.cells.some(isValue)) return undefined;
  if (isDateNumber(row.cells[1]) && parseDateText(row.cells[0])) return undefined;
  return periodAxis(row, above) ?? dateAxis(row, above, below);
}
