// Rates that hold from each date until the next: a policy rate dated by its changes, or an announced path.
import type { PeriodsPerYear } from "@carryover/estimation";
import { dayOfIso, firstDayOf, isoDate, monthOf } from "./calendar.ts";
import { requireWithin } from "./limits.ts";
import { periodValues } from "./period-means.ts";
import { frequencies, type Series } from "./series.ts";

/**
 * The value in force on each day up to `lastDay`, so that a period's mean weighs each by how long it held. If all
 * the dates open a month, it is the value in each month.
 */
export function held(series: Series, lastDay: number): Series {
  const { source, dates, values, lines } = series;
  const isMonthly = dates.every((date) => date.endsWith("-01"));
  const [countOf, dayOf] = isMonthly ? [monthOf, firstDayOf] : [Number, Number];
  const starts = dates.map((date) => countOf(dayOfIso(date)));
  const end = countOf(lastDay) + 1;
  requireWithin(source, "rows", end - starts[0]);
  const inForce = starts.flatMap((start, at) => Array<number>((starts[at + 1] ?? end) - start).fill(at));
  return {
    ...series,
    frequency: isMonthly ? "monthly" : "daily",
    dates: inForce.map((_, count) => isoDate(dayOf(starts[0] + count))),
    values: inForce.map((at) => values[at]),
    lines: inForce.map((at) => lines[at]),
  };
}

/**
 * The mean in each calendar period of a path that is zero outside its dates. Each value holds until the next date.
 * The last holds for its own month, quarter or year, or else to the end of its period.
 */
export function stepMeans(
  series: Series,
  periodsPerYear: PeriodsPerYear,
): { first: string; values: number[] } {
  const { dates, values, frequency } = series;
  const length = 12 / periodsPerYear;
  const [firstMonth, lastMonth] = [dates[0], dates[dates.length - 1]].map((date) => monthOf(dayOfIso(date)));
  const periodAfter = (month: number): number => month - (month % length) + length;
  const end = lastMonth + (frequencies[frequency].months ?? periodAfter(lastMonth) - lastMonth);
  const [opening, closing] = [periodAfter(firstMonth) - length, end].map((month) =>
    isoDate(firstDayOf(month)),
  );
  // A zero that shares its date with the next step holds for no time.
  const path = { ...series, dates: [opening, ...dates, closing], values: [0, ...values, 0] };
  const means = periodValues(held(path, firstDayOf(periodAfter(end - 1)) - 1), periodsPerYear);
  return { first: means.periods[0], values: means.values.map((mean) => Number(mean.toFixed(9))) };
}
