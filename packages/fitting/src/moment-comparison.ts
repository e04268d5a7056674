import { simulate } from "@carryover/dynamics";
import { dot, quantileOfSorted, randomStream } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { relativeRange } from "./price-grid.ts";
import { autocorrelation, mean, standardDeviation, standardMoment } from "./sample-statistics.ts";
import { drawStudents } from "./student.ts";
import { trendBasis } from "./trend.ts";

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

/** Simulated samples of the price. Long-run moments would mislead: they owe much to spikes that a sample may lack. */
export function simulatedSamples(equilibrium: Equilibrium, length: number, scale: number): number[][] {
  const { price } = simulate(equilibrium, { periods: samples * length, seed: 1 });
  return Array.from({ length: samples }, (_, i) =>
    Array.from({ length }, (_, t) => price[i * length + t] * scale),
  );
}

/**
 * Prices and the model's samples, made comparable under a stochastic trend. The smoothed level would take some of the
 * price's own moves with it. So each sample gets a level with steps of the fitted scale, and all alike are divided by
 * the least-squares line of their logarithms.
 */
export function aboutTheirLines(
  prices: readonly number[],
  paths: number[][],
  scale: number,
): [number[], number[][]] {
  const basis = trendBasis("log-linear", prices.length);
  function detrended(logs: Float64Array): number[] {
    const [level, slope] = basis.map((column) => dot(column, logs) / logs.length);
    return Array.from(logs, (log, t) => Math.exp(log - level - slope * basis[1][t]));
  }
  const [random, steps] = [randomStream(2), new Float64Array(prices.length)];
  const wandering = paths.map((path) => {
    drawStudents(random, steps);
    for (let t = 1; t < steps.length; t++) steps[t] += steps[t - 1];
    // A glut can take the model's price to zero, which has no logarithm.
    const least = Math.exp(relativeRange.lowest) * mean(path);
    return detrended(steps.map((walked, t) => Math.log(Math.max(least, path[t])) + scale * walked));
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
