import { validDay } from "../../calendar.ts";
import type { WrittenDate } from "../cells/date-text.ts";
import type { Span } from "../cells/period-text.ts";
import type { Table } from "../layout/tables.ts";
import { type Entry, errorAt, quoted, type Reading } from "../sheet.ts";
import { axisMeanings, isHeadedOwnYears } from "./date-axis.ts";
import { type DateCell, notADate, remedy, settledDates } from "./date-forms.ts";

/** An observation's first day, and the span that its date names. */
export interface Dated {
  day: number;
  span?: Span;
  /** Whether the file says that a period opens on this day, as `FIRST OF MAR` does. */
  isOpening?: boolean;
}

/** What a series' dates are read with. */
export interface DateContext extends Reading {
  table: Table;
  /** Its missing values too, whose places show the order of the dates. */
  all: Entry[];
}

const cellOf = ({ date, dateLine }: Entry): DateCell => ({ line: dateLine, text: date[0] });

/** Years of two digits with their century, which follows from their order, with the newest in 1950–2049. They stop where the order breaks. */
function fullYears(short: number[]): number[] {
  const years = short.slice(0, 1);
  let direction = 0;
  for (const year of short.slice(1)) {
    const before = years[years.length - 1];
    const next = year + 100 * Math.round((before - year) / 100);
    if ((next - before) * direction < 0) break;
    direction ||= next - before;
    years.push(next);
  }
  const shift = 100 * Math.ceil((1950 - Math.max(years[0], years[years.length - 1])) / 100);
  return years.map((year) => year + shift);
}

/** The year of each entry that has only two digits of it. */
function centuries(
  entries: Entry[],
  meanings: Map<string, WrittenDate>,
  { all, source, warnings }: DateContext,
): Map<Entry, number> {
  const yearOf = ({ date }: Entry): number => meanings.get(date[0])?.year ?? Number.NaN;
  const own = entries.filter((entry) => yearOf(entry) < 100);
  if (own.length === 0) return new Map();
  for (const short of [all.filter((entry) => yearOf(entry) < 100), own]) {
    const years = fullYears(short.map(yearOf));
    if (years.length < short.length) continue;
    const found = new Map(short.map((entry, at) => [entry, years[at]]));
    const [oldest, newest] = [own[0], own[own.length - 1]].map((entry) => found.get(entry)).sort();
    warnings.push(`${source} has two-digit years, which were read as ${oldest} to ${newest}.`);
    return found;
  }
  const { line, text } = cellOf(own[fullYears(own.map(yearOf)).length]);
  throw errorAt(source, line, `${quoted(text)} has no century, and the rows are not in order. ${remedy}`);
}

/** Reads dates that each stand in one cell. */
export function readDateColumn(entries: Entry[], context: DateContext): Dated[] {
  const { table, source, warnings } = context;
  const onAxis = axisMeanings(table);
  const meanings = entries.every(({ date }) => onAxis.has(date[0]))
    ? onAxis
    : settledDates(entries.map(cellOf), { source, areOwnYears: isHeadedOwnYears(table) });
  const years = centuries(entries, meanings, context);
  const late = entries.find(({ date }) => /[T ](1[2-9]|2\d):[\d:.]+ ?(Z|UTC|\+00:?00)$/.test(date[0]));
  if (late) {
    warnings.push(
      `${source}, line ${late.dateLine}: ${quoted(late.date[0])} is read as the date written. If it stands for midnight in another time zone, save the dates without a time.`,
    );
  }
  return entries.map((entry) => {
    const date = meanings.get(entry.date[0]);
    const day = date && validDay(years.get(entry) ?? date.year, date.month, date.day);
    if (day === undefined) throw notADate(cellOf(entry), source);
    return { day, span: date?.span };
  });
}
