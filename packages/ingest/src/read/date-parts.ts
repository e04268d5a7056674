import { monthNames, validDay } from "../calendar.ts";
import { type Dated, notADate } from "./date-column.ts";
import { isYear } from "./date-numbers.ts";
import { isWholeYear, type Period, parseDateText, parsePeriod, splitYear } from "./date-text.ts";
import { type Entry, errorAt, groupBy, quoted } from "./sheet.ts";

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
  const most = years.reduce((length, months) => Math.max(length, months.length), 0);
  const startOf = (months: number[]): number | undefined => {
    const since = months.map((month) => (month - months[0] + 12) % 12);
    const isInOrder = since.every((count, at) => at === 0 || count > since[at - 1]);
    return isInOrder && months[months.length - 1] < months[0] ? months[0] : undefined;
  };
  const fullest = years.filter((months) => months.length === most && most > 2);
  const starts = new Set(fullest.map((months) => startOf(months) ?? startOf(months.toReversed()) ?? 1));
  return starts.size === 1 ? [...starts][0] : 1;
}

/**
 * Reads dates whose year stands apart from their month or quarter. One for any other part of a year is `undefined`.
 *
 * @param all has the missing values too, whose places show the order of the months.
 */
export function readDateParts(
  entries: Entry[],
  { all, inQuarters, source }: { all: Entry[]; inQuarters: boolean; source: string },
): { dates: (Dated | undefined)[]; warnings: string[] } {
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
  if (start === 1 || splitYear(label)) return { dates, warnings: [] };
  const [year, month] = [Number(yearOf(label)), monthNames[start - 1]];
  const reading = `${quoted(label)} is read as ${month} ${year} to ${monthNames[start - 2]} ${year + 1}`;
  return {
    dates,
    warnings: [
      `${source} has years that start in ${month}, so ${reading}. If they are named by their end, write ${year - 1}/${year} and so on.`,
    ],
  };
}
