import { simulate } from "@carryover/dynamics";
import {
  autocorrelation,
  dot,
  mean,
  quantileOfSorted,
  randomStream,
  standardDeviation,
  standardMoment,
  studentWalk,
} from "@carryover/numerics";
import { type Equilibrium, PriceGrid } from "@carryover/solver";
import { trendBasis } from "../problem/trend.ts";

const statistics = {
  mean,
  cv: (prices) => standardDeviation(prices) / (mean(prices) || 1),
  autocorrelation: (prices) => autocorrelation(prices, 1),
  autocorrelation4: (prices) => autocorrelation(prices, 4),
  skewness: (prices) => standardMoment(prices, 3),
} satisfies Record<string, (prices: readonly number[]) => number>;

export type MomentName = keyof typeof statistics;

export const momentLabels: Record<MomentName, string> = {
  mean: "mean",
  cv: "coefficient of variation",
  autocorrelation: "autocorrelation",
  autocorrelation4: "autocorrelation at lag 4",
  skewness: "skewness",
};

export interface MomentComparison {
  /** The moment of the detrended prices. */
  data: number;
  /** Its median among the model's samples. */
  model: number;
  /** Its 2.5th percentile among them. */
  lower: number;
  /** Its 97.5th percentile. */
  upper: number;
  /** The percentage of the samples that fall short of the data. */
  percentile: number;
}

const samples = 1000;

/** Simulated samples of the price, times `scale`. Long-run moments would mislead: they owe much to spikes that a sample may lack. */
export function simulatedSamples(equilibrium: Equilibrium, length: number, scale: number): number[][] {
  const { price } = simulate(equilibrium, { periods: samples * length, seed: 1 });
  return Array.from({ length: samples }, (_, i) =>
    Array.from({ length }, (_, t) => price[i * length + t] * scale),
  );
}

/**
 * Prices and the model's samples, made comparable under a stochastic trend. Dividing by the smoothed price level would
 * remove some of the moves that harvests cause. So each sample gets a price level with steps of the fitted `scale`, and
 * all alike are divided by the least-squares line of their logarithms.
 */
export function detrendedAlike(
  prices: readonly number[],
  paths: number[][],
  scale: number,
): [number[], number[][]] {
  const basis = trendBasis("log-linear", prices.length);
  function detrended(logs: Float64Array): number[] {
    const [intercept, slope] = basis.map((column) => dot(column, logs) / logs.length);
    return Array.from(logs, (log, t) => Math.exp(log - intercept - slope * basis[1][t]));
  }
  const random = randomStream(2);
  const wandering = paths.map((path) => {
    const walk = studentWalk(random, path.length);
    // A glut can take the model's price to zero, which has no logarithm.
    const least = PriceGrid.lowestPrice * mean(path);
    return detrended(walk.map((walked, t) => Math.log(Math.max(least, path[t])) + scale * walked));
  });
  return [detrended(Float64Array.from(prices, Math.log)), wandering];
}

/** Sets the moments of detrended prices beside those of samples as long as theirs. */
export function compareMoments(
  prices: readonly number[],
  paths: number[][],
): Record<MomentName, MomentComparison> {
  const entries = Object.entries(statistics).map(([name, statistic]) => {
    const sorted = Float64Array.from(paths, (path) => statistic(path)).sort();
    const [lower, model, upper] = [0.025, 0.5, 0.975].map((share) => quantileOfSorted(sorted, share));
    const data = statistic(prices);
    const percentile = (100 * sorted.filter((value) => value < data).length) / paths.length;
    return [name, { data, model, lower, upper, percentile }];
  });
  return Object.fromEntries(entries);
}
