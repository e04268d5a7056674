import { dot } from "@carryover/numerics";
import { type Equilibrium, requireSolved, truncationWarnings } from "@carryover/solver";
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

function meanProduct(masses: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < masses.length; i++) total += masses[i] * a[i] * b[i];
  return total;
}

/**
 * Moments of the stationary distribution, free of sampling error.
 *
 * @example moments(equilibrium).price.autocorrelation
 */
export function moments(equilibrium: Equilibrium): Moments {
  requireSolved("moments", equilibrium);
  const { flow, held, masses, warnings } = stationaryDistribution(equilibrium);
  const { price, inventory, state } = flow.arrivals;
  const { rate, periodsPerYear } = equilibrium.model;
  /** The values less their mean, and their standard deviation, or zero if it is only the tolerance's noise. */
  function centred(values: Float64Array): { mean: number; gaps: Float64Array; sd: number } {
    const mean = dot(masses, values);
    const gaps = new Float64Array(values.length);
    for (let i = 0; i < gaps.length; i++) gaps[i] = values[i] - mean;
    const variance = meanProduct(masses, gaps, gaps);
    return { mean, gaps, sd: variance > 1e-14 * mean ** 2 ? Math.sqrt(variance) : 0 };
  }
  function atPoints(byState: Float64Array): Float64Array {
    const values = flow.blankMasses();
    for (let i = 0; i < values.length; i++) values[i] = byState[state[i]];
    return values;
  }

  const [prices, stocks, annual] = [price, inventory, atPoints(rate)].map(centred);
  const rateGaps = centred(atPoints(rate.map((gross) => gross ** (1 / periodsPerYear)))).gaps;
  const { gaps, sd } = prices;
  const nextPrice = flow.expect(gaps);
  let [third, stockouts] = [0, 0];
  for (let i = 0; i < masses.length; i++) {
    third += masses[i] * gaps[i] * gaps[i] * gaps[i];
    if (inventory[i] === 0) stockouts += masses[i];
  }
  return {
    price: {
      mean: prices.mean,
      cv: sd > 0 ? sd / prices.mean : 0,
      autocorrelation: sd > 0 ? meanProduct(masses, gaps, flow.atArrivals(nextPrice)) / sd ** 2 : null,
      skewness: sd > 0 ? third / sd ** 3 : null,
    },
    inventory: { mean: Math.max(0, stocks.mean), sd: stocks.sd },
    stockoutProbability: Math.max(0, Math.min(1, stockouts)),
    priceRateCorrelation:
      sd > 0 && annual.sd > 0 ? meanProduct(masses, gaps, annual.gaps) / (sd * annual.sd) : null,
    conditionalCovariance:
      annual.sd > 0
        ? meanProduct(masses, gaps, rateGaps) - meanProduct(held, nextPrice, flow.expect(rateGaps))
        : 0,
    warnings: [...warnings, ...truncationWarnings(equilibrium)],
  };
}
