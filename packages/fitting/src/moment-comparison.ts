import { simulate } from "@carryover/dynamics";
import { quantileOfSorted } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { autocorrelation, mean, standardDeviation, standardMoment } from "./sample-statistics.ts";

const statistics = {
  mean,
  cv: (prices) => standardDeviation(prices) / (mean(prices) || 1),
  autocorrelation: (prices) => autocorrelation(prices, 1),
  autocorrelation4: (prices) => autocorrelation(prices, 4),
  skewness: (prices) => standardMoment(prices, 3),
} satisfies Record<string, (prices: readonly number[]) => number>;

export type MomentName = keyof typeof statistics;

export interface MomentComparison {
  data: number;
  /** The median, and the 2.5th and 97.5th percentiles, among the model's samples. */
  model: number;
  lower: number;
  upper: number;
  /** The percentage of the samples that fall short of the data. */
  percentile: number;
}

const samples = 1000;

/**
 * Sets the moments of detrended prices beside those of simulated samples as long as theirs. Long-run moments would
 * mislead: they owe much to spikes so rare that a sample may hold none. `scale` takes the model to the prices' level.
 */
export function compareMoments(
  equilibrium: Equilibrium,
  prices: readonly number[],
  scale: number,
): Record<MomentName, MomentComparison> {
  const { length } = prices;
  const { price } = simulate(equilibrium, { periods: samples * length, seed: 1 });
  const paths = Array.from({ length: samples }, (_, i) =>
    prices.map((_, t) => price[i * length + t] * scale),
  );
  const entries = Object.entries(statistics).map(([name, statistic]) => {
    const sorted = Float64Array.from(paths, (path) => statistic(path)).sort();
    const [lower, model, upper] = [0.025, 0.5, 0.975].map((share) => quantileOfSorted(sorted, share));
    const data = statistic(prices);
    const percentile = (100 * sorted.filter((value) => value < data).length) / samples;
    return [name, { data, model, lower, upper, percentile }];
  });
  return Object.fromEntries(entries);
}
