import { monthNames, validDay } from "../../calendar.ts";
import { isYear } from "../cells/date-numbers.ts";
import { isWholeYear, type Period, parseDateText, parsePeriod, splitYear } from "../cells/date-text.ts";
import { isOwnYearWord } from "../cells/heading-words.ts";
import type { Column } from "../layout/columns.ts";
import { type Entry, errorAt, groupBy, quoted, type Reading } from "../sheet.ts";
import { type Dated, notADate } from "./date-column.ts";

/** The year that a label such as `1975`, `Y1975` or `1975/76` starts in. */
export function yearOf(text: string): number | undefined {
  if (isYear(text)) return Number(text.slice(0, 4));
  const date = parseDateText(text);
  return splitYear(text) ?? (date?.span === "annual" ? date.year : undefined);
}

function periodOf(text: string, inQuarters: boolean): Period | undefined {
  if (!/^\d\d?(?:\.0+)?$/.test(text)) return parsePeriod(text);
  return parsePeriod(`${inQuarters ? "Q" : "M"}${Number(text)}`);
}

/**
 * The month in which the file's years start: September if those under one label run September … December,
 * January … August, in either direction. Months in no such order are of the calendar year.
 */
function firstMonth(entries: Entry[], inQuarters: boolean): number {
  const years = [...groupBy(entries, ({ date }) => date[0]).values()].map((year) => {
    const periods = year.flatMap(({ date }) => periodOf(date[1], inQuarters) ?? []);
    const months = periods.filter(({ span }) => span === "monthly");
    return [...new Set((months.length > 0 ? months : periods).map(({ month }) => month))];
  });
  const fits = (start: number): boolean =>
    years.every((months) => {
      const since = months.map((month) => (month - start + 12) % 12);
      return new Set(since.slice(1).map((count, at) => count > since[at])).size < 2;
    });
  return [...new Set([1, ...years.flat()])].find(fits) ?? 1;
}

/**
 * Reads dates whose year stands apart from their month or quarter. One for any other part of a year is `undefined`.
 *
 * @param all has the missing values too, whose places show the order of the months.
 */
export function readDateParts(
  entries: Entry[],
  { all, columns, source, warnings }: Reading & { all: Entry[]; columns: Column[] },
): (Dated | undefined)[] {
  const inQuarters = columns.some(({ kind }) => kind === "quarter");
  const start = firstMonth(all, inQuarters);
  const dates = entries.map(({ date: [label, part, day], dateLine, line }): Dated | undefined => {
    const year = yearOf(label);
    if (year === undefined) throw notADate({ line: dateLine, text: label }, source);
    if (isWholeYear(part) || part === "") return { day: Number(validDay(year, 1, 1)), span: "annual" };
    const period = periodOf(part, inQuarters);
    if (!period) return undefined;
    if (start === 1 && splitYear(label)) {
      const problem = `${quoted(label)} spans two years, and the order of the periods does not show in which ${quoted(part)} falls.`;
      throw errorAt(source, dateLine, `${problem} Give calendar years, or the months in their order.`);
    }
    const count = validDay(year + (period.month < start ? 1 : 0), period.month, Number(day ?? 1) || 0);
    if (count === undefined)
      throw errorAt(
        source,
        line,
        `${quoted(part)} of ${quoted(label)} has no day ${quoted(day)}. Fix the date.`,
      );
    return { day: count, span: day === undefined ? period.span : undefined };
  });
  const label = entries[0].date[0];
  const [year, month] = [Number(yearOf(label)), monthNames[start - 1]];
  const doubt =
    start === 1
      ? `December ${year}. If they start in another month, give calendar years, or the months in their order.`
      : `${monthNames[start - 2]} ${year + 1}. If they are named by their end, write ${year - 1}/${year} and so on.`;
  const hasParts = dates.some((date) => date?.span !== "annual");
  if (!splitYear(label) && (start > 1 || (hasParts && isOwnYearWord(columns[0]?.heading)))) {
    const reading = `${quoted(label)} is read as ${month} ${year} to ${doubt}`;
    warnings.push(`${source} has years that start in ${month}, so ${reading}`);
  }
  return dates;
}
