import { leastSquares } from "@carryover/estimation";
import { degreesOfFreedom, mean, normalDensity, studentDensity, sum } from "@carryover/numerics";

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

/** The least scale of the errors. Prices that follow a line exactly would otherwise have an infinite likelihood. */
export const leastScale = 1e-6;

/** The expected log price of period t, given that of the period before. */
const expectedLog = ({ intercept, slope, persistence }: Autoregression, t: number, before: number): number =>
  intercept + slope * t + persistence * before;

/** The expected log price some periods after the last of `prices`, which start where those that were fitted do. */
export function expectedLogAhead(model: Autoregression, prices: readonly number[], ahead: number): number {
  let log = Math.log(prices[prices.length - 1]);
  for (let t = prices.length; t < prices.length + ahead; t++) log = expectedLog(model, t, log);
  return log;
}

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

/** The log-likelihood of the prices after the first. It is of the prices and not their logarithms, as the storage model's is. */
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
