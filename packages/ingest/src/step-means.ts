import { type PeriodsPerYear, periodName } from "@carryover/estimation";
import { dayOfIso, firstDayOf, monthOf } from "./calendar.ts";
import { frequencies, type Series } from "./series.ts";

/** A date in months since the year 0, with the part of its own month that has passed. */
function inMonths(date: string): number {
  const day = dayOfIso(date);
  const month = monthOf(day);
  return month + (day - firstDayOf(month)) / (firstDayOf(month + 1) - firstDayOf(month));
}

/**
 * The mean in each calendar period of a step function, which is zero before a series' first date. Each value holds until
 * the next date. The last holds for its own month, quarter or year, or else to the end of its period.
 */
export function stepMeans(
  { dates, values, frequency }: Series,
  periodsPerYear: PeriodsPerYear,
): { first: string; values: number[] } {
  const length = 12 / periodsPerYear;
  const edges = dates.map(inMonths);
  const [first, last] = [edges[0], edges[edges.length - 1]].map((edge) => Math.floor(edge / length));
  const { months } = frequencies[frequency];
  edges.push(months ? edges[edges.length - 1] + months : (last + 1) * length);
  const means = new Array<number>(Math.ceil(edges[edges.length - 1] / length) - first).fill(0);
  for (const [at, value] of values.entries()) {
    for (let period = Math.floor(edges[at] / length); period * length < edges[at + 1]; period++) {
      const held = Math.min(edges[at + 1], (period + 1) * length) - Math.max(edges[at], period * length);
      means[period - first] += (value * held) / length;
    }
  }
  return { first: periodName(first, periodsPerYear), values: means.map((mean) => Number(mean.toFixed(9))) };
}
