import type { RateProcess } from "@carryover/discretization";
import { calendars, estimateAr1, type PeriodsPerYear, periodName } from "@carryover/estimation";
import { rounded } from "../number-text.ts";
import { coarsened, knownBy, type TimeSeries } from "./time-series.ts";

/**
 * The process that storers expect of the rate, and a sentence that describes it: the AR(1) of the rates that were known
 * by the end of the period `last`. If the fit's periods are shorter than the rate's own, the process keeps its mean,
 * its sd and its decay over a year.
 */
export function expectedRateProcess(
  given: TimeSeries | number,
  { states, periodsPerYear, last }: { states?: number; periodsPerYear: PeriodsPerYear; last: number },
): { rate: RateProcess; source: string } {
  if (typeof given === "number") {
    const source = `The real rate is constant at ${rounded(100 * (given - 1), 6)}% a year`;
    return { rate: { mean: given, persistence: 0, sd: 0, states: 1 }, source };
  }
  const rates = knownBy(coarsened(given, periodsPerYear), last, periodsPerYear);
  const [periods, values, own] = [[...rates.values.keys()], [...rates.values.values()], rates.periodsPerYear];
  const span = `${periodName(periods[0], own)} to ${periodName(periods[periods.length - 1], own)}`;
  const { mean, persistence, sd } = estimateAr1(values, `the real rate of ${span}`);
  const found = `The real rate has a mean of ${rounded(100 * (mean - 1))}% a year, a standard deviation of ${rounded(100 * sd)} points and a persistence of ${rounded(persistence)} over ${span}`;
  // Rouwenhorst's states span ±√(states − 1) standard deviations. An odd number puts one at the mean.
  const reach = Math.max(...values.map((rate) => Math.abs(rate - mean) / sd));
  const enough = Math.max(9, Math.min(21, 2 * Math.ceil(reach ** 2 / 2) + 1));
  const rate = { mean, persistence, sd, states: states ?? enough };
  if (own === periodsPerYear) return { rate, source: found };
  const [short, long] = [calendars[periodsPerYear].unit, calendars[own].unit];
  rate.persistence = Math.max(0, persistence) ** (own / periodsPerYear);
  return {
    rate,
    source: `${found}. Each ${short} takes the rate of the latest ${long} that has ended with it or before it, and the persistence is ${rounded(rate.persistence)} a ${short}`,
  };
}
