import { leastSquares } from "@carryover/estimation";
import { normalDensity, sum } from "@carryover/numerics";
import { mean } from "./sample-statistics.ts";
import { degreesOfFreedom, studentDensity } from "./student.ts";

/** Whether a baseline's errors are normal or Student's t. */
export type BaselineName = "normal" | "heavyTailed";

/** ln P(t) = intercept + slope·t + persistence·ln P(t−1) + scale·ε(t), with t counted from 0. */
export interface Autoregression {
  errors: BaselineName;
  intercept: number;
  slope: number;
  persistence: number;
  scale: number;
}

/** Prices that follow a line exactly would otherwise have an infinite likelihood. */
const leastScale = 1e-6;

export const expectedLog = (
  { intercept, slope, persistence }: Autoregression,
  t: number,
  before: number,
): number => intercept + slope * t + persistence * before;

const errorsOf = (model: Autoregression, logs: number[]): number[] =>
  logs.slice(1).map((log, t) => log - expectedLog(model, t + 1, logs[t]));

const scaleOf = (squares: number[]): number => Math.max(leastScale, Math.sqrt(mean(squares)));

/** Maximum likelihood given the first price: least squares, which for Student's t is reweighted until it settles. */
export function fitAutoregression(prices: readonly number[], errors: BaselineName): Autoregression {
  const logs = prices.map(Math.log);
  const before = logs.slice(0, -1);
  const columns = [before.map(() => 1), before.map((_, t) => t + 1), before];
  let weights = columns[0];
  for (let round = 0; ; round++) {
    const weighted = (column: number[]): number[] => column.map((value, t) => value * Math.sqrt(weights[t]));
    const [intercept, slope, persistence] = leastSquares(columns.map(weighted), weighted(logs.slice(1)));
    const model = { errors, intercept, slope, persistence, scale: 0 };
    const squares = errorsOf(model, logs).map((error) => error * error);
    model.scale = scaleOf(squares.map((square, t) => square * weights[t]));
    const next = squares.map(
      (square) => (degreesOfFreedom + 1) / (degreesOfFreedom + square / model.scale ** 2),
    );
    const hasSettled = next.every((weight, t) => Math.abs(weight - weights[t]) < 1e-7);
    if (errors === "normal" || hasSettled || round === 200) return model;
    weights = next;
  }
}

/** The log price's walk with no drift and normal steps. */
export function fitRandomWalk(prices: readonly number[]): Autoregression {
  const walk = { errors: "normal", intercept: 0, slope: 0, persistence: 1, scale: 0 } as const;
  return { ...walk, scale: scaleOf(errorsOf(walk, prices.map(Math.log)).map((error) => error * error)) };
}

/** Of the prices after the first, in their own unit, as the storage model's is. */
function logLikelihoodOf(model: Autoregression, prices: readonly number[]): number {
  const logs = prices.map(Math.log);
  const logDensity = (z: number): number =>
    model.errors === "normal" ? Math.log(normalDensity(0)) - (z * z) / 2 : Math.log(studentDensity(z));
  return sum(
    errorsOf(model, logs).map(
      (error, t) => logDensity(error / model.scale) - Math.log(model.scale) - logs[t + 1],
    ),
  );
}

/** An AR(1) in the log price with a linear trend. `gain` is the storage model's log-likelihood less its own. */
export type Baselines = Record<BaselineName, { logLikelihood: number; gain: number }>;

export function compareWithBaselines(prices: readonly number[], own: number): Baselines {
  const compared = (errors: BaselineName) => {
    const logLikelihood = logLikelihoodOf(fitAutoregression(prices, errors), prices);
    return { logLikelihood, gain: own - logLikelihood };
  };
  return { normal: compared("normal"), heavyTailed: compared("heavyTailed") };
}
