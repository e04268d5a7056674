import type { StochasticTrend } from "@carryover/fitting";
import { forEachGaussNode, quantileOfSorted, studentDensity, sum } from "@carryover/numerics";
import { percentiles, type Quantiles } from "../percentiles.ts";
import type { Prediction } from "./predictor.ts";

/** By period from 0, which is the last observation. */
export interface Projection {
  /** Of the real price. */
  mean: number[];
  /** Of the real price, by percentile. */
  quantiles: Quantiles;
  /** The chance that no stock is carried out of the period. */
  stockoutProbability: number[];
  /** The expected gross annual real rate. */
  rate: number[];
}

/** The exponential of a Student's t has no mean, so the mean leaves out steps of the level beyond this factor. */
export const largestStep = 10;

/** The mean growth factor of the price level over one period. */
function meanGrowth({ drift, scale }: StochasticTrend): number {
  const reach = Math.log(largestStep);
  let [mass, total] = [0, 0];
  forEachGaussNode({ low: -reach, high: reach, panels: 400, count: 6 }, (step, weight) => {
    const part = weight * studentDensity(step / scale);
    mass += part;
    total += part * Math.exp(drift + step);
  });
  return total / mass;
}

/** The rate's gap from its expected path in each period ahead. After the last one given, it decays at the rate's persistence. */
export function rateShifts(basisPoints: readonly number[], horizon: number, persistence: number): number[] {
  const last = basisPoints.length - 1;
  return Array.from({ length: horizon }, (_, at) =>
    last < 0 ? 0 : (basisPoints[Math.min(at, last)] / 10_000) * persistence ** Math.max(0, at - last),
  );
}

/** The distribution of the price in the last observed period, and in one more for each of `shifts`. */
export function project(prediction: Prediction, shifts: readonly number[], count = 100_000): Projection {
  const { price, trend } = prediction;
  const quantiles: Projection["quantiles"] = { 5: [], 25: [], 50: [], 75: [], 95: [] };
  const projection: Projection = { mean: [], quantiles, stockoutProbability: [], rate: [] };
  const growth = meanGrowth(trend);
  for (const { ahead, moves, levelChanges, lastSteps, stockoutProbability, rate } of prediction.paths(
    count,
    shifts,
  )) {
    const changes = moves.map((move, path) => move + levelChanges[path] + lastSteps[path]).sort();
    for (const percentile of percentiles)
      quantiles[percentile].push(price * Math.exp(quantileOfSorted(changes, Number(percentile) / 100)));
    // The price level's steps are independent of all else, so their part of the mean needs no draws.
    projection.mean.push(price * (sum(moves.map(Math.exp)) / moves.length) * growth ** ahead);
    projection.stockoutProbability.push(stockoutProbability);
    projection.rate.push(rate);
  }
  return projection;
}
