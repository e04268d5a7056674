import { stationaryLaw } from "@carryover/discretization";
import { type FeatureMoments, featureMoments, isStockout } from "@carryover/model";
import { dot, sum, timesVector } from "@carryover/numerics";
import { type Equilibrium, requireSolved } from "@carryover/solver";
import { longRunOf, type SeasonLaw } from "./long-run.ts";
import { centred, meanProduct, measuresOf, pooled } from "./measures.ts";

/** Long-run moments of some of the year's periods. */
export interface SeasonMoments extends FeatureMoments {
  price: { mean: number; cv: number };
  /** Private and public together. */
  inventory: { mean: number; sd: number };
  /** The share of periods that end with no stocks. */
  stockoutProbability: number;
}

/** Long-run moments, pooled over any seasons. One that divides by a zero variance is `null`. */
export interface Moments extends SeasonMoments {
  /** `cv` is the standard deviation over the mean. A moment that would divide by a zero variance is null. */
  price: { mean: number; cv: number; autocorrelation: number | null; skewness: number | null };
  /** Corr(P, R), with R the gross annual rate of the same period. */
  priceRateCorrelation: number | null;
  /** The mean of Cov_{t−1}(P_t, R_t), with R the gross rate for one period (Proposition 3.2). */
  conditionalCovariance: number;
  /** With seasons: each on its own. */
  seasons?: ({ season: number } & SeasonMoments)[];
  /** Reasons to doubt these moments, with those of the equilibrium. */
  warnings: readonly string[];
}

const pricesIn = (laws: SeasonLaw[]) => centred(laws, ({ operator }) => operator.nodes.price);

/** The moments that one season has on its own too. */
function seasonMoments(laws: SeasonLaw[], prices = pricesIn(laws)): SeasonMoments {
  const { model } = laws[0].operator;
  const measures = measuresOf(laws);
  const stocks = centred(laws, ({ operator }) => operator.nodes.inventory);
  return {
    price: { mean: prices.mean, cv: prices.sd > 0 ? prices.sd / prices.mean : 0 },
    inventory: { mean: Math.max(0, stocks.mean), sd: stocks.sd },
    stockoutProbability: measures.probability(({ inventory }) => isStockout(model, inventory)),
    ...featureMoments(model, measures),
  };
}

/** Adds each node's mass times its price's gap to its state's total, and returns the gaps' third moment. */
function addByState({ operator, masses }: SeasonLaw, gaps: Float64Array, totals: Float64Array): number {
  let third = 0;
  for (const { state, from, to } of operator.nodes.runs) {
    let total = 0;
    for (let i = from; i < to; i++) {
      total += masses[i] * gaps[i];
      third += masses[i] * gaps[i] * gaps[i] * gaps[i];
    }
    totals[state] += total;
  }
  return third;
}

/** Σ held · table · byState, over states and stocks. */
function meanByState(held: Float64Array, table: Float64Array, byState: Float64Array): number {
  const stocks = held.length / byState.length;
  const row = (values: Float64Array, state: number): Float64Array =>
    values.subarray(state * stocks, (state + 1) * stocks);
  return sum(byState.map((value, state) => value * dot(row(held, state), row(table, state))));
}

/**
 * Moments of the stationary distribution, free of sampling error.
 *
 * @example moments(equilibrium).price.autocorrelation
 */
export function moments(equilibrium: Equilibrium): Moments {
  requireSolved("moments", equilibrium);
  const { seasons: laws, warnings } = longRunOf(equilibrium);
  const { rates, rate, periodsPerYear } = equilibrium.model;
  const prices = pricesIn(laws);
  const { gaps, sd } = prices;
  const expected = laws.map(({ operator }, s) => operator.expect(gaps[s]));
  const lagged = pooled(laws, ({ operator, masses }, s) =>
    meanProduct(masses, gaps[s], operator.atNodes(expected[(s + 1) % laws.length])),
  );
  const gapByState = new Float64Array(rates.size);
  const third = pooled(laws, (own, s) => addByState(own, gaps[s], gapByState));

  const law = stationaryLaw(rates);
  const [annual, perPeriod] = [rate, rate.map((gross) => gross ** (1 / periodsPerYear))].map((byState) => {
    const mean = dot(law, byState);
    return byState.map((gross) => gross - mean);
  });
  const rateSd = Math.sqrt(meanProduct(law, annual, annual));
  const moves = rateSd > 1e-7;
  const withPrice = (byState: Float64Array): number => dot(gapByState, byState) / laws.length;
  const nextRate = timesVector(rates.transition, perPeriod);
  const foreseen = pooled(laws, ({ operator, masses }, s) =>
    meanByState(operator.store(masses), expected[(s + 1) % laws.length], nextRate),
  );

  const overall = seasonMoments(laws, prices);
  return {
    ...overall,
    price: {
      ...overall.price,
      autocorrelation: sd > 0 ? lagged / sd ** 2 : null,
      skewness: sd > 0 ? third / sd ** 3 : null,
    },
    priceRateCorrelation: sd > 0 && moves ? withPrice(annual) / (sd * rateSd) : null,
    conditionalCovariance: moves ? withPrice(perPeriod) - foreseen : 0,
    ...(laws.length > 1 && {
      seasons: laws.map((own, s) => ({ season: s + 1, ...seasonMoments([own]) })),
    }),
    warnings: [...new Set([...equilibrium.warnings, ...warnings])],
  };
}
