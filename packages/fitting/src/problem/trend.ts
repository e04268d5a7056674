import { splineBasis } from "@carryover/numerics";

export const trends = ["none", "log-linear", "spline", "stochastic"] as const;

/** The form of the log price level over time. The observed price is the price level times the model's price. */
export type Trend = (typeof trends)[number];

/** Each period the log price level moves by the drift, plus the scale times a Student's t. */
export interface StochasticTrend {
  drift: number;
  scale: number;
}

/** The coefficients of a stochastic trend are the drift and the log of the scale. */
export const stochasticTrendOf = ([drift, logScale]: readonly number[]): StochasticTrend => ({
  drift,
  scale: Math.exp(logScale),
});

/**
 * Columns that span the log trend: a constant, a line and the spline's bends, as far as the form goes. They are
 * orthogonal with a mean square of one, so the first coefficient is the sample's mean log price level, and
 * equal changes of any two coefficients move the trend equally far. A stochastic trend has no columns.
 */
export const trendBasis = (trend: Trend, periods: number): Float64Array[] =>
  splineBasis(periods, 4).slice(0, { none: 1, "log-linear": 2, spline: 4, stochastic: 0 }[trend]);
