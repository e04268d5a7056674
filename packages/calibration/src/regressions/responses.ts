import { dot, type OrthogonalBasis, orthogonalBasis, residualsOn } from "@carryover/numerics";
import type { Detrended } from "./detrended.ts";

/** A regression on production, with the controls taken out of both sides (Frisch, Waugh and Lovell). */
export interface Regression {
  slope: number;
  /** The part of q(t) that the controls did not foresee, from the second year on. */
  surprises: Float64Array;
  /** The same part of the outcome. */
  outcomes: Float64Array;
  degreesOfFreedom: number;
}

/** How a market takes a surprise in its harvest. */
export interface Responses {
  /** θ, the slope of ending stocks. */
  stored: Regression;
  /** F, the slope of minus the log price. */
  price: Regression;
  /** a, the slope of next year's log area. */
  planting?: Regression;
  /** The standard deviation of a surprise, as a share of the trend. */
  cv: number;
}

/** The three regressions. They control for the trend, the stocks carried in and the price of the year before. */
export function responsesOf({
  splines,
  trend,
  production,
  stocks,
  logPrices,
  logArea,
}: Detrended): Responses {
  const carriedIn = trend.subarray(1).map((size, t) => (stocks[t] * trend[t]) / size);
  function regressionOn(spline: OrthogonalBasis): (outcomes: Float64Array) => Regression {
    const count = spline[0].length;
    const controls = orthogonalBasis([carriedIn.subarray(0, count), logPrices.subarray(0, count)], spline);
    const surprises = residualsOn(controls, production.subarray(1, count + 1));
    return (values) => {
      const outcomes = residualsOn(controls, values);
      const slope = dot(surprises, outcomes) / dot(surprises, surprises);
      return { slope, surprises, outcomes, degreesOfFreedom: count - controls.length - 1 };
    };
  }
  const thisYear = regressionOn(splines.lagged);
  const stored = thisYear(stocks.subarray(1));
  return {
    stored,
    price: thisYear(logPrices.subarray(1).map((price) => -price)),
    planting: logArea && regressionOn(splines.inner)(logArea.subarray(2)),
    cv: Math.sqrt(dot(stored.surprises, stored.surprises) / (stored.degreesOfFreedom + 1)),
  };
}

/** Each year's contribution to the error of a slope, with the HC1 correction for degrees of freedom. */
function influenceOf({ slope, surprises, outcomes, degreesOfFreedom }: Regression): Float64Array {
  const scale = Math.sqrt(surprises.length / degreesOfFreedom) / dot(surprises, surprises);
  return surprises.map((surprise, t) => scale * surprise * (outcomes[t] - slope * surprise));
}

/** The covariance of two slopes, robust to heteroskedasticity, over the years that they share. */
export function covarianceOf(one: Regression, other = one): number {
  const shared = Math.min(one.surprises.length, other.surprises.length);
  return dot(influenceOf(one).subarray(0, shared), influenceOf(other).subarray(0, shared));
}
