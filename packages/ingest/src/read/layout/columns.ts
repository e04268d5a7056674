import { advanceLikeDates, isYear } from "../cells/date-numbers.ts";
import { isDateLike, isDateNumber, parseDateText, parsePeriod } from "../cells/date-text.ts";
import { isCodeWord, isDateWord, isDayWord, isMonthWord, isQuarterWord } from "../cells/heading-words.ts";
import { isMissing, isNumberLike } from "../cells/number-text.ts";
import { spread } from "../sheet.ts";
import { yearOf } from "../values/date-parts.ts";
import type { Section } from "./sections.ts";

/** What a column of a section mostly holds. */
export interface Column {
  index: number;
  kind: "empty" | "date" | "month" | "quarter" | "day" | "value" | "text";
  /** The last text above its data. */
  heading: string;
  /** A sample of its cells, without the missing ones. */
  sample: string[];
  /** For numbers that could be dates: whether they advance as dates do. */
  isRegular?: boolean;
}

const most = (cells: string[], test: (cell: string) => unknown): boolean =>
  cells.filter(test).length > cells.length / 2;

export const holdsYears = ({ sample }: Column): boolean => most(sample, yearOf);
export const holdsWrittenDates = ({ sample }: Column): boolean => !most(sample, isDateNumber);

/** Whether numbers run from 1 to 12 beside years that each come about as often. */
function countsMonths(cells: string[], left: string[] = []): boolean {
  if (!cells.every((cell) => /^(?:0?[1-9]|1[0-2])$/.test(cell)) || !left.every(isYear)) return false;
  return new Set(cells).size === 12 && left.length > 6 * new Set(left).size;
}

function kindOf(heading: string, cells: string[], sample: string[]): Column["kind"] {
  if (sample.length === 0) return "empty";
  const [written, bare] = [sample.filter(parseDateText).length, sample.filter(isDateNumber).length];
  if (written + bare >= sample.length / 2 && (written > bare / 4 || isDateWord(heading))) return "date";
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
  // Most rows may be annual ones, so each distinct cell counts once.
  const distinct = [...new Set(cells)];
  const periods = distinct.flatMap((cell) => parsePeriod(cell) ?? []);
  if (periods.length < 2 || periods.length < distinct.length / 3) return "text";
  return periods.some(({ span }) => span === "monthly") ? "month" : "quarter";
}

/** The columns of a section, but for those under its axis, which hold values. */
export function profileColumns({ head, rows, axis }: Section): Column[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
  const cellsBy = Array.from({ length: width }, (): string[] => []);
  const headings: string[] = [];
  for (const { cells } of head.slice(-12)) {
    for (let index = 0; index < width; index++) {
      if (cells[index] && !cells[index].startsWith("#") && !isDateWord(headings[index]))
        headings[index] = cells[index];
    }
  }
  for (const { cells } of rows) {
    if (!cells.some(isNumberLike)) continue;
    for (const [index, cell] of cells.entries()) {
      if (isMissing(cell)) continue;
      // A table that starts lower than its neighbour has its heading among the neighbour's rows.
      if (cellsBy[index].length < 3 && isDateWord(cell)) [headings[index], cellsBy[index]] = [cell, []];
      else cellsBy[index].push(cell);
    }
  }
  return cellsBy.map((cells, index) => {
    const [heading, sample] = [headings[index] ?? "", spread(cells, 100)];
    if (axis?.dates.has(index)) return { index, heading, sample, kind: "value" };
    const kind = countsMonths(cells, cellsBy[index - 1]) ? "month" : kindOf(heading, cells, sample);
    if (kind !== "value" || !most(sample, isDateLike)) return { index, heading, sample, kind };
    const isRegular =
      advanceLikeDates(cells.slice(0, 300).filter(isDateNumber)) || (index === 0 && sample.every(isYear));
    return { index, heading, sample, kind, isRegular };
  });
}
