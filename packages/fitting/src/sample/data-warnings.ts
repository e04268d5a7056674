import { isDoubtfulRate } from "@carryover/discretization";
import { checkPriceIndex, type PeriodsPerYear } from "@carryover/estimation";
import { mean, standardDeviation } from "@carryover/numerics";
import { rounded } from "../number-text.ts";
import type { TimeSeries } from "./time-series.ts";

/** Checks the stretch of a deflator that serves the periods from `first` to `last`. */
export function checkDeflator(
  deflator: TimeSeries & { name: string },
  { first, last, periodsPerYear }: { first: number; last: number; periodsPerYear: PeriodsPerYear },
): string[] {
  const ratio = deflator.periodsPerYear / periodsPerYear;
  const latestBy = (period: number): number => Math.floor((period + 1) * ratio) - 1;
  // A longer period serves the sample from its end, so the one before may be in use too.
  const [from, to] = [ratio < 1 ? latestBy(first) : first * ratio, latestBy(last)];
  const values = new Map([...deflator.values].filter(([period]) => period >= from && period <= to));
  return checkPriceIndex({ ...deflator, values });
}

/** Warns of gross rates that are so large, or vary so much, that they may have been given in another unit. */
export function rateUnitWarnings(rates: readonly number[]): string[] {
  const [centre, sd] = [mean(rates), standardDeviation(rates)];
  if (!isDoubtfulRate(centre) && sd < 0.15) return [];
  const size = `${rounded(100 * (centre - 1))}% a year`;
  const found =
    sd < 1e-9 ? `is ${size}` : `averages ${size}, with a standard deviation of ${rounded(100 * sd)} points`;
  return [
    `The real rate ${found}. Check its unit: 2% a year is 1.02 as a gross rate, and 2 in a file of rates.`,
  ];
}
