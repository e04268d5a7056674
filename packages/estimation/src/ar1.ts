import { inputError } from "@carryover/errors";

export const ar1Parameters = ["mean", "persistence", "sd"] as const;

/** R(t) = μ + ρ(R(t−1) − μ) + σ√(1 − ρ²) ε(t), with ε standard normal. */
export interface Ar1Parameters {
  /** μ. Of the real rate it is gross and annual: 1.02 is 2% a year. */
  mean: number;
  /** ρ. */
  persistence: number;
  /** σ, the unconditional standard deviation. Of the real rate, 0.03 is 3 percentage points. */
  sd: number;
}

export interface Ar1Estimate extends Ar1Parameters {
  observations: number;
  standardErrors: Ar1Parameters;
  /** Of the estimates, in the order mean, persistence, sd. */
  covariance: number[][];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/**
 * Maximum likelihood given the first value: OLS, with the residual variance divided by the number of
 * transitions. The covariance is the inverse of the information matrix, so it assumes normal shocks.
 *
 * @param name is what error messages call the series.
 * @example estimateAr1([1.015, 1.013, 1.016, 1.011, 1.009]).persistence
 */
export function estimateAr1(series: ArrayLike<number>, name = "the series"): Ar1Estimate {
  const values = Array.from(series);
  const refuse = (reason: string): Error => inputError(`Cannot fit an AR(1) to ${name}: ${reason}`);
  if (values.length < 4)
    throw refuse(`it takes at least 4 values; got ${values.length}. Use a longer sample.`);
  if (!values.every(Number.isFinite)) throw refuse("every value must be a finite number.");

  const [before, after, count] = [values.slice(0, -1), values.slice(1), values.length - 1];
  const [meanBefore, meanAfter] = [sum(before) / count, sum(after) / count];
  const [x, y] = [before.map((value) => value - meanBefore), after.map((value) => value - meanAfter)];
  const spread = sum(x.map((value) => value * value));
  if (spread <= count * 1e-26 * meanBefore * meanBefore) throw refuse("it is constant. Check the data.");
  const persistence = sum(x.map((value, at) => value * y[at])) / spread;
  // An exact trend gives 1 only to rounding.
  if (Math.abs(persistence) >= 1 - 1e-9) {
    throw refuse(
      `the estimated persistence is ρ = ${persistence.toFixed(4)}, and a stationary process needs −1 < ρ < 1. Use a longer sample, or one without a trend.`,
    );
  }
  const shockVariance = sum(y.map((value, at) => (value - persistence * x[at]) ** 2)) / count;
  const [gap, squareGap] = [1 - persistence, 1 - persistence * persistence];
  const mean = meanBefore + (meanAfter - meanBefore) / gap;
  const sd = Math.sqrt(shockVariance / squareGap);

  // The centred intercept, the slope and the log of the shocks' sd are estimated independently.
  const variances = [shockVariance / count, shockVariance / spread, 1 / (2 * count)];
  const jacobian = [
    [1 / gap, (mean - meanBefore) / gap, 0],
    [0, 1, 0],
    [0, (sd * persistence) / squareGap, sd],
  ];
  const covariance = jacobian.map((row) =>
    jacobian.map((column) => sum(variances.map((variance, at) => row[at] * column[at] * variance))),
  );
  const [meanError, persistenceError, sdError] = covariance.map((row, at) => Math.sqrt(row[at]));
  const standardErrors = { mean: meanError, persistence: persistenceError, sd: sdError };
  return { mean, persistence, sd, observations: values.length, standardErrors, covariance };
}
