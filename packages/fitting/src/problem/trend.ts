import { dot, linearSpace } from "@carryover/numerics";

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

/** The two curved terms of a natural cubic spline on [0, 1] with knots at 0, ⅓, ⅔ and 1. */
function curvedTerms(time: Float64Array): Float64Array[] {
  const cubic = (t: number, knot: number): number => Math.max(0, t - knot) ** 3 / (1 - knot);
  return [0, 1 / 3].map((knot) => time.map((t) => cubic(t, knot) - cubic(t, 2 / 3)));
}

/**
 * Columns that span the log trend: a constant, a line and the spline's bends, as far as the form goes. They are
 * orthogonal with a mean square of one, so the first coefficient is the sample's mean log price level, and
 * equal changes of any two coefficients move the trend equally far. A stochastic trend has no columns.
 */
export function trendBasis(trend: Trend, periods: number): Float64Array[] {
  const time = linearSpace(0, 1, periods);
  const terms = [time.map(() => 1), time, ...curvedTerms(time)];
  const basis: Float64Array[] = [];
  for (let term of terms.slice(0, { none: 1, "log-linear": 2, spline: 4, stochastic: 0 }[trend])) {
    for (const earlier of basis) {
      const share = dot(term, earlier) / periods;
      term = term.map((value, t) => value - share * earlier[t]);
    }
    const size = Math.sqrt(dot(term, term) / periods);
    basis.push(term.map((value) => value / size));
  }
  return basis;
}
