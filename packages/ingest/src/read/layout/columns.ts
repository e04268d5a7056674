import { advanceLikeDates } from "../cells/date-numbers.ts";
import { isDateLike, isDateNumber, isYear, parseDateText, yearOf } from "../cells/date-text.ts";
import {
  isCodeWord,
  isDateWord,
  isDayWord,
  isMonthWord,
  isPriceWord,
  isQuarterWord,
  isRemarkWord,
  isSideDateWord,
  isUnitWord,
  isVintageWord,
} from "../cells/heading-words.ts";
import { hasDashedEighths, isMissing, isNumberLike, looksLikeValue } from "../cells/number-text.ts";
import { isPartOfYear, isPlainPeriod, parsePeriod } from "../cells/period-text.ts";
import { withoutMarks } from "../cells/status.ts";
import { groupBy, most, type Row, spread } from "../sheet.ts";
import type { Section } from "./sections.ts";

/** What a column of a section mostly holds. */
export interface Column {
  index: number;
  /** A "month" is any part of a year but a numbered quarter, or else the month in which a year was forecast. */
  kind: "empty" | "date" | "month" | "quarter" | "day" | "value" | "text";
  /** The last text above its data. */
  heading: string;
  /** A sample of its cells, without the missing ones. */
  sample: string[];
  /** For numbers that could be dates: whether they advance as dates do. */
  isRegular?: boolean;
}

export const holdsYears = ({ sample }: Column): boolean => most(sample, yearOf);
export const holdsWrittenDates = ({ sample }: Column): boolean => !most(sample, isDateNumber);

/** Whether numbers run from 1 to 12 beside years that each come about as often. */
function countsMonths(cells: string[], left: string[] = []): boolean {
  if (!cells.every((cell) => /^(?:0?[1-9]|1[0-2])$/.test(cell)) || !left.every(isYear)) return false;
  return new Set(cells).size === 12 && left.length > 6 * new Set(left).size;
}

/** Whether text is of the parts of a year. One or two parts, such as January's and July's stocks, are series of their own. */
function periodKind(cells: string[]): "month" | "quarter" | undefined {
  // Most rows may be annual ones, so each distinct cell counts once.
  const distinct = [...new Set(cells)];
  const parts = distinct.filter(isPartOfYear);
  if (parts.length < (parts.every(isPlainPeriod) ? 2 : 3) || parts.length < distinct.length / 3)
    return undefined;
  return parts.some((part) => parsePeriod(part)?.span !== "quarterly") ? "month" : "quarter";
}

/**
 * Whether cells such as 1934-2 are months, and not cents and eighths. No month is 0, and months that never pass July are
 * those of one year or of successive years, unless a heading of dates says otherwise.
 */
function couldBeMonths(heading: string, texts: string[]): boolean {
  if (texts.some((text) => text.endsWith("0"))) return false;
  const years = texts.map((text) => text.split("-")[0]);
  return isDateWord(heading) || new Set(years).size === 1 || advanceLikeDates(years);
}

function holdsDates(heading: string, sample: string[]): boolean {
  // 1523 p is a flagged value rather than a year.
  const texts = sample.map(withoutMarks);
  if (texts.every(hasDashedEighths) && !couldBeMonths(heading, texts)) return false;
  // Beside "May 2", "May 19" is a day and not May 2019.
  if (sample.every(isPartOfYear) && !sample.every(parseDateText)) return false;
  const [written, bare] = [texts.filter(parseDateText).length, texts.filter(isDateNumber).length];
  return written + bare >= sample.length / 2 && (written > bare / 4 || isDateWord(heading));
}

function kindOf(heading: string, cells: string[], sample: string[]): Column["kind"] {
  if (sample.length === 0) return "empty";
  if (holdsDates(heading, sample)) return "date";
  if (most(sample, (cell) => /^\d\d?(?:\.0+)?$/.test(cell))) {
    if (isDayWord(heading)) return "day";
    if (isQuarterWord(heading)) return "quarter";
    if (isMonthWord(heading)) return "month";
    // Periods may as well be half-years or weeks.
    const last = /^period$/i.test(heading) ? cells.reduce((top, cell) => Math.max(top, +cell || 0), 0) : 0;
    if (last > 2 && last < 14) return last === 4 ? "quarter" : "month";
  }
  if (sample.filter(isNumberLike).length > sample.length / 3) {
    const isCode = isCodeWord(heading) && (heading.length > 2 || new Set(sample).size <= sample.length / 2);
    return isCode || isDateWord(heading) ? "text" : "value";
  }
  return periodKind(cells) ?? "text";
}

/** Whether a column tells, in some rows only, the month in which they were forecast. */
const holdsVintages = ({ heading, sample }: Column, count: number, rowCount: number): boolean =>
  isVintageWord(heading) &&
  /month|date|vintage|as of/i.test(heading) &&
  count > 0 &&
  count <= rowCount / 2 &&
  sample.every((cell) => isPartOfYear(cell) || parseDateText(cell) || /^(?:0?[1-9]|1[0-2])$/.test(cell));

/**
 * Whether text was meant for values. Labels may look like them, as `3M` or `90 KG` does, but a column of labels
 * has no more distinct ones than a date has rows.
 */
function holdsUnreadValues({ heading }: Column, cells: string[], rowsPerDate: () => number): boolean {
  if ([isCodeWord, isDateWord, isRemarkWord, isUnitWord].some((test) => test(heading))) return false;
  const distinct = [...new Set(cells)];
  if (!most(spread(distinct, 100), looksLikeValue)) return false;
  return isPriceWord(heading) || distinct[0].startsWith("#") || distinct.length > rowsPerDate();
}

/** The most rows that share a date, as far as the columns show it. */
function mostRowsPerDate(rows: Row[], columns: Column[]): number {
  const dated = columns.filter(
    ({ kind, isRegular }) => isRegular || ["date", "month", "quarter"].includes(kind),
  );
  const first = dated.filter(({ kind }, at) => dated.findIndex((other) => other.kind === kind) === at);
  const byDate = groupBy(rows, ({ cells }) => first.map(({ index }) => cells[index]).join("\n"));
  return [...byDate.values()].reduce((top, { length }) => Math.max(top, length), 0);
}

/** The columns of a section, but for those under its axis, which hold values. */
export function profileColumns({ head, rows, axis }: Section): Column[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
  const cellsBy = Array.from({ length: width }, (): string[] => []);
  const headings: string[] = [];
  for (const { cells } of head.slice(-12)) {
    // In "Frequency, Quarter" the second word announces no dates.
    if (/^frequency:?$/i.test(cells[0]) && cells.slice(1).every((cell) => !cell || isDateWord(cell)))
      continue;
    for (let index = 0; index < width; index++) {
      if (cells[index] && !cells[index].startsWith("#") && !isDateWord(headings[index]))
        headings[index] = cells[index];
    }
  }
  const isUnread = (cell: string): boolean => looksLikeValue(cell) && !isDateLike(cell);
  const data = rows.filter(
    ({ cells }) => cells.some(isNumberLike) || (cells.some(isUnread) && cells.some(isDateLike)),
  );
  for (const { cells } of data) {
    for (const [index, cell] of cells.entries()) {
      if (isMissing(cell)) continue;
      // A table that starts lower than its neighbour has its heading among the neighbour's rows.
      if (cellsBy[index].length < 3 && isDateWord(cell)) [headings[index], cellsBy[index]] = [cell, []];
      else cellsBy[index].push(cell);
    }
  }
  const plain = cellsBy.map((cells, index): Column => {
    const [heading, sample] = [headings[index] ?? "", spread(cells, 100)];
    if (axis?.dates.has(index)) return { index, heading, sample, kind: "value" };
    const kind = countsMonths(cells, cellsBy[index - 1]) ? "month" : kindOf(heading, cells, sample);
    return { index, heading, sample, kind };
  });
  const hasDates = plain.some(
    ({ kind, heading, sample }) => kind === "date" && !isSideDateWord(heading) && new Set(sample).size > 1,
  );
  const columns = plain.map((column) => {
    const { index, kind, sample } = column;
    if (kind !== "value" || axis?.dates.has(index) || !most(sample, isDateLike)) return column;
    const numbers = cellsBy[index].slice(0, 300).map(withoutMarks).filter(isDateNumber);
    // Years in no order are dates only in the first column of a table that has no others.
    const areYears = index === 0 && !hasDates && sample.map(withoutMarks).every(isYear);
    return { ...column, isRegular: areYears || advanceLikeDates(numbers) };
  });
  let known: number | undefined;
  const rowsPerDate = (): number => (known ??= mostRowsPerDate(data, columns));
  const hasYears = columns.some((column) => column.kind === "date" && holdsYears(column));
  return columns.map((column) => {
    const cells = cellsBy[column.index];
    if (axis) return column;
    if (hasYears && !holdsYears(column) && holdsVintages(column, cells.length, data.length))
      return { ...column, kind: "month" };
    return column.kind === "text" && holdsUnreadValues(column, cells, rowsPerDate)
      ? { ...column, kind: "value" }
      : column;
  });
}
