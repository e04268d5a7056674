import { advanceLikeDates } from "../cells/date-numbers.ts";
import { isDateNumber, isYear, parseDateText, splitYear, yearOf } from "../cells/date-text.ts";
import { hasDashedEighths, isNumberLike } from "../cells/number-text.ts";
import { isPartOfYear, isWholeYear, parsePeriod } from "../cells/period-text.ts";
import { withoutMarks } from "../cells/status.ts";
import { most, type Row } from "../sheet.ts";

/** Dates that run across the columns. */
export interface Axis {
  row: Row;
  /** Whether they lack the year, which each row then gives. */
  needsYear: boolean;
  /** By column: a date, a part of a year, or a year and a part of it. */
  dates: Map<number, string[]>;
}

const columnsWhere = ({ cells }: Row, test: (cell: string) => unknown): number[] =>
  [...cells.keys()].filter((column) => cells[column] !== "" && test(cells[column]));

const axisOf = (row: Row, columns: number[], needsYear: boolean): Axis => ({
  row,
  needsYear,
  dates: new Map(columns.map((column) => [column, [row.cells[column]]])),
});

/** "Mar 19" could be a day of March, but in a heading it is March 2019. */
const isPart = (cell: string): boolean => isPartOfYear(cell) && !parseDateText(cell);

/** The columns of months or, failing those, of quarters. Bare numbers must be the whole round of twelve. */
function periodColumns(row: Row, numbers: number[]): number[] {
  const monthAt = (at: number): number => Number(row.cells[numbers[at]]);
  const isRound =
    numbers.length % 12 === 0 &&
    numbers.every((_, at) => monthAt((at + 1) % numbers.length) === (monthAt(at) % 12) + 1);
  if (numbers.length > 0) return isRound ? numbers : [];
  const parts = columnsWhere(row, isPart);
  const quarters = parts.filter((column) => parsePeriod(row.cells[column])?.span === "quarterly");
  const months = parts.filter((column) => !quarters.includes(column));
  const distinct = (columns: number[]): number => new Set(columns.map((column) => row.cells[column])).size;
  return distinct(months) > 2 ? months : distinct(quarters) > 3 ? quarters : [];
}

/** The columns that have a year in one of two rows, and in the other a part of it or nothing. */
function yearsAndParts(upper: Row, lower: Row, numberedMonths: number[]): Map<number, string[]> {
  const dates = new Map<number, string[]>();
  let carried = "";
  for (let column = 0; column < Math.max(upper.cells.length, lower.cells.length); column++) {
    const [above, below] = [upper.cells[column] ?? "", lower.cells[column] ?? ""];
    // What the upper row writes once holds for the columns to its right.
    carried = above || (dates.size > 0 ? carried : "");
    const [year, part] = yearOf(carried) ? [carried, below] : [below, carried];
    if (!(above || below) || !yearOf(year)) continue;
    const isWhole = column > 0 && (part === "" || isWholeYear(part));
    if (isWhole || isPart(part) || numberedMonths.includes(column)) dates.set(column, [year, part]);
  }
  return dates;
}

/** Years in one row and their parts in the other, perhaps beside a block of whole years. */
function twoRowAxis(upper: Row, lower: Row): Axis | undefined {
  const numbers = columnsWhere(lower, isNumberLike);
  const years = numbers.filter((column) => isYear(withoutMarks(lower.cells[column])));
  const figures = numbers.filter((column) => !years.includes(column));
  const periods = periodColumns(lower, figures);
  const dates = yearsAndParts(upper, lower, figures.length > 0 ? periods : []);
  // Values under a heading of months may look like years, but they do not advance by one.
  const isValue = (column: number, at: number): boolean =>
    !dates.has(column) || Math.abs(Number(lower.cells[column]) - Number(lower.cells[years[at - 1]])) > 1;
  if (figures.length > periods.length || years.some(isValue)) return undefined;
  if (periods.some((column) => dates.has(column))) return { row: lower, needsYear: false, dates };
  // With fewer parts, or with the parts on top, some year must come twice.
  const all = [...dates.values()];
  const [yearCount, parts] = [
    new Set(all.map(([year]) => yearOf(year))).size,
    all.filter(([, part]) => isPart(part)),
  ];
  if (parts.length < 2 || yearCount < 2 || yearCount === all.length) return undefined;
  return { row: upper.cells.some(yearOf) ? upper : lower, needsYear: false, dates };
}

/** Whole dates. Unlike those in a row of tables that stand side by side, they have no dates under them. */
function dateAxis(row: Row, above: Row | undefined, below: Row, isExpected: boolean): Axis | undefined {
  const columns = columnsWhere(row, (cell) => isDateNumber(cell) || parseDateText(cell));
  const textsIn = (other: Row | undefined): string[] =>
    columns.map((column) => withoutMarks(other?.cells[column] ?? ""));
  const [texts, around] = [textsIn(row), [above, below].map(textsIn)];
  const hasValues = columnsWhere(row, isNumberLike).some((column) => !columns.includes(column));
  const fewest = !texts.every(splitYear) ? 3 : isExpected && columns[0] > 0 ? 1 : 2;
  if (new Set(texts).size < fewest || hasValues) return undefined;
  if (texts.filter(isDateNumber).length < texts.length / 2) {
    if (around.some((cells) => most(cells, parseDateText))) return undefined;
  } else {
    // A few prices may advance like years by chance, but then there are prices above them too.
    const advances = (cells: string[]): boolean => advanceLikeDates(cells.filter(isDateNumber));
    const isChance = texts.length < 6 ? around[0].some(isNumberLike) : around.some(advances);
    if (isChance || !advances(texts)) return undefined;
  }
  return axisOf(row, columns, false);
}

/** The dates across a row, if it is a heading of them. After such a heading another `isExpected`, and one season makes it. */
export function axisAt(rows: Row[], at: number, isExpected = false): Axis | undefined {
  const [above, row, below] = [rows[at - 1], rows[at], rows[at + 1]];
  // Nearly every row of data is dismissed by its first value, or by a date beside a number.
  const isValue = (cell: string): boolean =>
    isNumberLike(cell) && !isDateNumber(withoutMarks(cell)) && !/^\d\d?$/.test(cell);
  if (row.cells.length < (isExpected ? 2 : 3) || !below || row.cells.some(isValue)) return undefined;
  const first = parseDateText(row.cells[0]);
  if (first && (isDateNumber(row.cells[1]) || (!first.span && row.cells.some(hasDashedEighths))))
    return undefined;
  const paired = above && !above.cells.some(isValue) && twoRowAxis(above, row);
  if (paired) return paired;
  const periods = periodColumns(row, columnsWhere(row, isNumberLike));
  return periods.length > 0 ? axisOf(row, periods, true) : dateAxis(row, above, below, isExpected);
}
