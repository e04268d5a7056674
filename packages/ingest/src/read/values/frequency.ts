import { inputError } from "@carryover/errors";
import { firstDayOf, monthOf, validDay } from "../../calendar.ts";
import { type Frequency, frequencies } from "../../series.ts";
import { isChangeWord } from "../cells/heading-words.ts";
import type { Table } from "../layout/tables.ts";
import { remembered } from "../sheet.ts";
import { axisMeanings, datesOfTable } from "./date-axis.ts";
import type { Dated } from "./date-column.ts";

export const frequencyAdvice = "Give a daily, weekly, monthly, quarterly or annual series.";

/** The distances between dates, in days, from the shortest. */
function gapsOf(days: number[]): Float64Array {
  const sorted = Float64Array.from(days).sort();
  return sorted
    .slice(1)
    .map((day, at) => day - sorted[at])
    .filter((gap) => gap > 0)
    .sort();
}

const medianOf = (gaps: Float64Array): number => gaps[(gaps.length - 1) >> 1];

const frequencyAt = (gap: number): Frequency | undefined =>
  Object.entries(frequencies).find(
    ([name, { days }]) => name !== "irregular" && gap >= days[0] && gap <= days[1],
  )?.[0] as Frequency | undefined;

/** By the median distance between dates or, where many are missing, by the lower quartile. */
const frequencyOfGaps = (gaps: Float64Array): Frequency | undefined =>
  frequencyAt(medianOf(gaps)) ?? frequencyAt(gaps[(gaps.length - 1) >> 2]);

/** Only whole dates show one. An axis of years says nothing of the parts beside them. */
const axisFrequency = remembered((table: Table) => {
  if (datesOfTable(table)[0]?.length !== 1) return undefined;
  const days = [...axisMeanings(table).values()].flatMap(
    ({ year, month, day }) => validDay(year < 100 ? year + 2000 : year, month, day) ?? [],
  );
  return frequencyOfGaps(gapsOf(days));
});

/** The first day of the calendar's month, quarter or year that holds a day. Other frequencies keep the day. */
export function periodStart(day: number, frequency: Frequency): number {
  const { months } = frequencies[frequency];
  return months === undefined ? day : firstDayOf(Math.floor(monthOf(day) / months) * months);
}

/** Whether days keep to one place in their months, give or take a weekend, as those of a monthly series do. */
function keepToOneDay(days: number[]): boolean {
  const near = (places: number[]): boolean => {
    const usual = places.toSorted((a, b) => a - b)[places.length >> 1];
    return places.filter((place) => Math.abs(place - usual) <= 2).length >= 0.9 * places.length;
  };
  return [0, 1].some((next) => near(days.map((day) => day - firstDayOf(monthOf(day) + next))));
}

/** What is known of a series besides its dates. */
export interface FrequencyClues {
  source: string;
  table: Table;
  /** Whether it is a rate, such as a central bank sets. */
  isRate: boolean;
  isInSteps?: boolean;
}

/**
 * The frequency of dates that name one span, if any. It is that of their distances, or else that of the table's axis.
 * Days that keep to none, as the changes of a policy rate do, are irregular.
 */
export function frequencyOf(dates: Dated[], { source, table, isRate, isInSteps }: FrequencyClues): Frequency {
  const [{ span }] = dates;
  if (span === "annual" || span === "quarterly") return span;
  const days = [...new Set(dates.map(({ day }) => day))];
  const onAxis = (): Frequency | undefined =>
    span !== "half-yearly" && axisMeanings(table).size > days.length ? axisFrequency(table) : undefined;
  // Months that are three apart are quarters by another name, but it takes three to tell.
  if (span === "monthly" && dates.length < 3) return onAxis() === "quarterly" ? "quarterly" : span;
  const gaps = gapsOf(days);
  const [median, found] = [medianOf(gaps), frequencyOfGaps(gaps)];
  if (found && median < 10) return found;
  const isAtEdge = (day: number): boolean =>
    !!found && [day, day + 1].some((one) => periodStart(one, found) === one);
  if (isInSteps && !days.every(isAtEdge)) return "irregular";

  const isUneven = gaps.filter((gap) => Math.abs(gap - median) <= 3 + median / 8).length < 0.9 * gaps.length;
  const isScattered = span === undefined && !keepToOneDay(days);
  const fits = found && new Set(days.map((day) => periodStart(day, found))).size === days.length;
  const isSparse =
    found && gaps.reduce((sum, gap) => sum + gap) > 2 * gaps.length * frequencies[found].days[1];
  const signsOfChanges = [
    isUneven,
    isScattered || (isUneven && (isSparse || !fits)),
    table.dates.some(({ heading }) => isChangeWord(heading)),
  ];
  if (isRate && days.length > 1 && signsOfChanges.filter(Boolean).length >= (found ? 2 : 1))
    return "irregular";
  if (found) return !fits && isUneven && isScattered ? "irregular" : found;

  const common = onAxis();
  if (common) return common;
  if (isUneven && isScattered) return "irregular";
  const areMonths =
    span === "monthly" ? isUneven || table.axis?.needsYear : dates.every(({ isOpening }) => isOpening);
  if (areMonths) return "monthly";
  const problem =
    median === undefined ? "has only one date" : `has dates that are typically ${median} days apart`;
  throw inputError(`${source} ${problem}. ${frequencyAdvice}`);
}
