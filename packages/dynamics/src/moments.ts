import { dot } from "@carryover/numerics";
import { type Equilibrium, requireSolved, truncationWarnings } from "@carryover/solver";
import { flowOf } from "./flow.ts";
import { stationaryDistribution } from "./stationary-distribution.ts";

/** Long-run moments. One that divides by a zero variance is `null`. */
export interface Moments {
  price: { mean: number; cv: number; autocorrelation: number | null; skewness: number | null };
  inventory: { mean: number; sd: number };
  /** The share of periods that end with no stocks. */
  stockoutProbability: number;
  /** Corr(P, R), with R the gross annual rate of the same period. */
  priceRateCorrelation: number | null;
  /** The mean of Cov_{t−1}(P_t, R_t), with R the gross rate for one period (Proposition 3.2). */
  conditionalCovariance: number;
  warnings: readonly string[];
}

/**
 * Moments of the stationary distribution, free of sampling error.
 *
 * @example moments(equilibrium).price.autocorrelation
 */
export function moments(equilibrium: Equilibrium): Moments {
  requireSolved("moments", equilibrium);
  const flow = flowOf(equilibrium);
  const { held, masses, warnings } = stationaryDistribution(equilibrium);
  const { price, inventory, state } = flow.arrivals;
  const { rate, periodsPerYear } = equilibrium.model;
  const mean = (values: Float64Array): number => dot(masses, values);
  const times = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value * b[i]);
  const centred = (values: Float64Array): Float64Array => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  };
  /** The standard deviation, or zero if it is only the noise that the distribution's tolerance leaves. */
  const sd = (values: Float64Array): number => {
    const variance = mean(centred(values).map((value) => value * value));
    return variance > 1e-14 * mean(values) ** 2 ? Math.sqrt(variance) : 0;
  };

  const priceGap = centred(price);
  const priceSd = sd(price);
  const annual = price.map((_, point) => rate[state[point]]);
  const rateSd = sd(annual);
  const perPeriod = rate.map((gross) => gross ** (1 / periodsPerYear));
  const rateGap = centred(price.map((_, point) => perPeriod[state[point]]));
  const nextPrice = flow.expect(priceGap);
  const varies = priceSd > 0;
  return {
    price: {
      mean: mean(price),
      cv: varies ? priceSd / mean(price) : 0,
      autocorrelation: varies ? mean(times(priceGap, flow.atArrivals(nextPrice))) / priceSd ** 2 : null,
      skewness: varies ? mean(priceGap.map((gap) => gap * gap * gap)) / priceSd ** 3 : null,
    },
    inventory: { mean: Math.max(0, mean(inventory)), sd: sd(inventory) },
    stockoutProbability: Math.max(0, Math.min(1, mean(inventory.map((stock) => (stock > 0 ? 0 : 1))))),
    priceRateCorrelation:
      varies && rateSd > 0 ? mean(times(priceGap, centred(annual))) / (priceSd * rateSd) : null,
    conditionalCovariance:
      rateSd > 0 ? mean(times(priceGap, rateGap)) - dot(held, times(nextPrice, flow.expect(rateGap))) : 0,
    warnings: [...warnings, ...truncationWarnings(equilibrium)],
  };
}
