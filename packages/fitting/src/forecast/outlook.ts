import { forEachGaussNode, quantileOfSorted, sum } from "@carryover/numerics";
import { studentDensity } from "../student.ts";
import type { LevelWalk } from "../trend.ts";
import type { Predictor } from "./predictor.ts";

export const percentiles = ["5", "25", "50", "75", "95"] as const;

/** By period from 0, which is the last observation. */
export interface Outlook {
  /** Of the real price. */
  mean: number[];
  /** Of the real price, by percentile. */
  quantiles: Record<(typeof percentiles)[number], number[]>;
  /** The chance that no stock is carried out of the period. */
  stockoutProbability: number[];
  /** The expected gross annual real rate. */
  rate: number[];
}

/** The exponential of a Student's t has no mean, so the mean leaves out steps of the level beyond this factor. */
export const largestStep = 10;

/** E[L(t+1)/L(t)]. */
function meanGrowth({ drift, scale }: LevelWalk): number {
  const reach = Math.log(largestStep);
  let [mass, total] = [0, 0];
  forEachGaussNode({ low: -reach, high: reach, panels: 400, count: 6 }, (step, weight) => {
    const part = weight * studentDensity(step / scale);
    mass += part;
    total += part * Math.exp(drift + step);
  });
  return total / mass;
}

/** The rate's gap from its expected path in each period ahead. After the last that is given, it fades as any does. */
export function rateShifts(basisPoints: readonly number[], horizon: number, persistence: number): number[] {
  const last = basisPoints.length - 1;
  return Array.from({ length: horizon }, (_, at) =>
    last < 0 ? 0 : (basisPoints[Math.min(at, last)] / 10_000) * persistence ** Math.max(0, at - last),
  );
}

/** The law of the price in each period from `origin`, where it is `price`, for as long as there are `shifts`. */
export function outlookFrom(
  predictor: Predictor,
  origin: number,
  price: number,
  shifts: readonly number[],
  paths = 100_000,
): Outlook {
  const quantiles: Outlook["quantiles"] = { 5: [], 25: [], 50: [], 75: [], 95: [] };
  const outlook: Outlook = { mean: [], quantiles, stockoutProbability: [], rate: [] };
  const growth = meanGrowth(predictor.walk);
  for (const { ahead, moves, drifts, steps, stockoutProbability, rate } of predictor.prospects(
    origin,
    paths,
    shifts,
  )) {
    const changes = moves.map((move, path) => move + drifts[path] + steps[path]).sort();
    for (const percentile of percentiles)
      quantiles[percentile].push(price * Math.exp(quantileOfSorted(changes, Number(percentile) / 100)));
    // The level's steps are independent of all else, so their part of the mean needs no draws.
    outlook.mean.push(price * (sum(moves.map(Math.exp)) / moves.length) * growth ** ahead);
    outlook.stockoutProbability.push(stockoutProbability);
    outlook.rate.push(rate);
  }
  return outlook;
}
