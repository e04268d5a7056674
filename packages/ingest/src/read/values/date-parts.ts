import { monthNames, validDay } from "../../calendar.ts";
import { splitYear, yearOf } from "../cells/date-text.ts";
import { isPlainPeriod, type Period, parsePeriod } from "../cells/period-text.ts";
import type { Table } from "../layout/tables.ts";
import { type Entry, errorAt, quoted, remembered } from "../sheet.ts";
import { datesOfTable, hasJoinedParts, isHeadedOwnYears, withPartApart } from "./date-axis.ts";
import type { DateContext, Dated } from "./date-column.ts";
import { notADate } from "./date-forms.ts";
import { areVintages, latestVintages } from "./vintages.ts";
import { notedYears, type Part, startByOrder, statedStart } from "./year-start.ts";

/** What the parts of a table's years are, taken over all of its series. */
const partsOfTable = remembered((table: Table) => {
  const inQuarters = table.dates.some(({ kind }) => kind === "quarter");
  const known = new Map<string, Period | undefined>([["", { span: "annual" }]]);
  const periodOf = (text: string): Period | undefined => {
    const written = /^\d\d?(?:\.0+)?$/.test(text) ? `${inQuarters ? "Q" : "M"}${Number(text)}` : text;
    return (known.has(text) ? known : known.set(text, parsePeriod(written))).get(text);
  };
  const partsOf = (dates: string[][]): Part[] =>
    dates.flatMap(([label, text]): Part[] => {
      const period = periodOf(text);
      return period ? [[label, period]] : [];
    });
  const dates = hasJoinedParts(table) ? datesOfTable(table).map(withPartApart) : datesOfTable(table);
  const heading = table.dates.find(({ kind }) => kind === "month")?.heading;
  const parts = partsOf(dates);
  const hasVintages = areVintages(dates, heading);
  return {
    periodOf,
    partsOf,
    hasVintages,
    start: hasVintages ? undefined : (statedStart(parts) ?? startByOrder(parts)),
  };
});

/** Where a series' years start, and whether its numbered quarters count from there and not from January. */
function yearStart(
  label: string,
  { all, table }: DateContext,
): { month?: number; isCounted?: boolean; note?: string } {
  const { partsOf, start } = partsOfTable(table);
  const parts = partsOf(all.map(({ date }) => date));
  const [stated, ordered] = [statedStart(parts), startByOrder(parts)];
  if (stated ?? ordered) return { month: stated ?? ordered, isCounted: ordered === undefined };
  if (splitYear(label) && start)
    return { month: start, isCounted: parts.every(([, { quarter }]) => quarter) };
  const [noted] = splitYear(label) || isHeadedOwnYears(table) ? notedYears(table) : [];
  return { month: noted?.month, isCounted: true, note: noted?.written };
}

/** Whether a series has the same part of every year, as one that `where` took from a year's rows has. */
function isOncePerYear(all: Entry[]): boolean {
  const [label, part, day] = all[0].date;
  const isCalendar = (isPlainPeriod(part) || /^\d/.test(part)) && !splitYear(label);
  return !isCalendar && day === undefined && all.length > 1 && all.every(({ date }) => date[1] === part);
}

/** Says how plain years were read, where they may as well be named by their end, or start in another month. */
function plainYearWarning(label: string, start: number, source: string): string {
  const [year, month] = [Number(yearOf(label)), monthNames[start - 1]];
  const doubt =
    start === 1
      ? `December ${year}. If they start in another month, give calendar years, or the months in their order.`
      : `${monthNames[start - 2]} ${year + 1}. If they are named by their end, write ${year - 1}/${year} and so on.`;
  return `${source} has years that start in ${month}, so ${quoted(label)} is read as ${month} ${year} to ${doubt}`;
}

/** The entries that count, a date for each that names a period, and the month in which their years start if the file shows it. */
export interface DatedParts {
  entries: Entry[];
  dates: (Dated | undefined)[];
  firstMonth?: number;
}

/** Reads dates whose year stands apart from its month, quarter or day. If `wantsYears` and there are whole years, only those get a date. */
export function readDateParts(given: Entry[], context: DateContext, wantsYears: boolean): DatedParts {
  const { all, table, source, warnings } = context;
  const { periodOf, hasVintages } = partsOfTable(table);
  const stray = given.find(({ date }) => yearOf(date[0]) === undefined);
  if (stray) throw notADate({ line: stray.dateLine, text: stray.date[0] }, source);
  const wholeYear = ({ date }: Entry): Dated => ({
    day: Number(validDay(Number(yearOf(date[0])), 1, 1)),
    span: "annual",
  });
  if (hasVintages) {
    const entries = latestVintages(given, context);
    return { entries, dates: entries.map(wholeYear) };
  }
  const firstLabel = given[0].date[0];
  const { month: start, isCounted, note } = yearStart(firstLabel, context);
  const isYearly = isOncePerYear(all.filter(({ date }) => yearOf(date[0])));
  const onlyYears = wantsYears && given.some(({ date }) => periodOf(date[1])?.span === "annual");
  const dates = given.map((entry): Dated | undefined => {
    const [label, part, day] = entry.date;
    const period = periodOf(part);
    if (isYearly || period?.span === "annual") return wholeYear(entry);
    if (!period || onlyYears) return undefined;
    if (start === undefined && splitYear(label)) {
      const problem = `${quoted(label)} spans two years, and the order of the periods does not show in which ${quoted(part)} falls.`;
      const remedy = `Give calendar years, the months in their order, or a title such as "Marketing years, September-August".`;
      throw errorAt(source, entry.dateLine, `${problem} ${remedy}`);
    }
    const firstQuarter = isCounted ? (start ?? 1) : 1;
    const { quarter = 1, month = ((firstQuarter + 3 * quarter - 4) % 12) + 1 } = period;
    const year = Number(yearOf(label)) + (month < (start ?? 1) ? 1 : 0);
    const count = validDay(year, month, Number(day ?? period.day ?? 1) || 0);
    if (count === undefined) {
      throw errorAt(
        source,
        entry.line,
        `${quoted(part)} of ${quoted(label)} has no day ${quoted(day ?? String(period.day))}. Fix the date.`,
      );
    }
    return { day: count, span: day === undefined ? period.span : undefined, isOpening: period.day === 1 };
  });
  if (dates.some((date) => date && date.span !== "annual")) {
    if (note)
      warnings.push(
        `${source} does not date its periods, so its years are taken to run ${note}, as it notes.`,
      );
    if (!splitYear(firstLabel) && ((start ?? 1) > 1 || isHeadedOwnYears(table)))
      warnings.push(plainYearWarning(firstLabel, start ?? 1, source));
    // Stocks are counted at the end of each quarter, so their first date is not the start of the year.
    return { entries: given, dates, firstMonth: dates.some((date) => date?.isOpening) ? undefined : start };
  }
  return { entries: given, dates, firstMonth: note ? undefined : start };
}
