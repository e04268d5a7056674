import { type PeriodsPerYear, parsePeriod, type Sampling } from "@carryover/estimation";
import { mean } from "@carryover/numerics";

/** A series by period number. */
export interface TimeSeries {
  /** What messages call it. */
  label: string;
  periodsPerYear: PeriodsPerYear;
  /** By rising period. */
  values: Map<number, number>;
}

/** `names` are those of the periods, such as 1962Q1. */
export const timeSeriesOf = (
  label: string,
  periodsPerYear: PeriodsPerYear,
  names: string[],
  values: number[],
): TimeSeries => ({
  label,
  periodsPerYear,
  values: new Map(names.map((name, at) => [Number(parsePeriod(name, periodsPerYear)), values[at]])),
});

/** Aggregates a series to longer periods, such as months to quarters. A long period needs all of its short ones. */
export function coarsened(
  series: TimeSeries,
  periodsPerYear: PeriodsPerYear,
  sampling: Sampling = "mean",
): TimeSeries {
  const count = series.periodsPerYear / periodsPerYear;
  if (count <= 1) return series;
  const values = new Map<number, number>();
  for (const first of series.values.keys()) {
    const parts = Array.from({ length: count }, (_, at) => series.values.get(first + at));
    if (first % count === 0 && parts.every((part) => part !== undefined))
      values.set(first / count, sampling === "last" ? parts[count - 1] : mean(parts));
  }
  return { ...series, periodsPerYear, values };
}

/**
 * Spreads a series over shorter periods, such as quarters over months, without looking ahead: a short period takes the latest long
 * one that has ended with it or before it. An index is also carried on from the middle of that long period, at its
 * growth over the year before, or else it would rise in stairs.
 */
export function refined(series: TimeSeries, periodsPerYear: PeriodsPerYear, isIndex = false): TimeSeries {
  const count = periodsPerYear / series.periodsPerYear;
  if (count <= 1) return series;
  const values = new Map<number, number>();
  for (const [period, value] of series.values) {
    const growth = isIndex ? value / (series.values.get(period - series.periodsPerYear) ?? value) : 1;
    for (let late = 0; late < count; late++)
      values.set(
        (period + 1) * count - 1 + late,
        value * growth ** (((count - 1) / 2 + late) / periodsPerYear),
      );
  }
  return { ...series, periodsPerYear, values };
}

/** The values whose periods had ended by the end of `period`, which is of the series' frequency or a higher one. */
export function knownBy(series: TimeSeries, period: number, periodsPerYear: PeriodsPerYear): TimeSeries {
  const count = periodsPerYear / series.periodsPerYear;
  return {
    ...series,
    values: new Map([...series.values].filter(([own]) => (own + 1) * count <= period + 1)),
  };
}
