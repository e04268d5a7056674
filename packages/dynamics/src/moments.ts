import { dot, scaleColumns, sum } from "@carryover/numerics";
import { type Equilibrium, publicPart, requireSolved, truncationWarnings } from "@carryover/solver";
import { longRunOf, type SeasonLaw } from "./long-run.ts";

/** Long-run moments of some of the year's periods. */
export interface SeasonMoments {
  price: { mean: number; cv: number };
  /** Private and public together. */
  inventory: { mean: number; sd: number };
  /** The share of periods that end with no stocks. */
  stockoutProbability: number;
  /** With a supply response: the mean of the next harvest, as it is planned. */
  plannedOutput?: { mean: number; sd: number };
  /** With a floor. */
  policy?: {
    /** The agency's. */
    meanStock: number;
    /** For a period: what the agency's stock is worth and costs to store, less its present value a period later. */
    meanCost: number;
    /** The share of periods in which the agency is full and the price is below the floor. */
    failureProbability: number;
  };
}

/** Long-run moments, pooled over any seasons. One that divides by a zero variance is `null`. */
export interface Moments extends SeasonMoments {
  price: { mean: number; cv: number; autocorrelation: number | null; skewness: number | null };
  /** Corr(P, R), with R the gross annual rate of the same period. */
  priceRateCorrelation: number | null;
  /** The mean of Cov_{t−1}(P_t, R_t), with R the gross rate for one period (Proposition 3.2). */
  conditionalCovariance: number;
  /** With seasons: each on its own. */
  seasons?: ({ season: number } & SeasonMoments)[];
  warnings: readonly string[];
}

function meanProduct(masses: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < masses.length; i++) total += masses[i] * a[i] * b[i];
  return total;
}

const pooled = (laws: SeasonLaw[], of: (law: SeasonLaw, season: number) => number): number =>
  sum(laws.map(of)) / laws.length;

const share = (mass: number): number => Math.max(0, Math.min(1, mass));

/** Each season's values less their mean, and their standard deviation, or zero if it is only the tolerance's noise. */
function centred(
  laws: SeasonLaw[],
  valuesOf: (law: SeasonLaw) => Float64Array,
  weights: "masses" | "held" = "masses",
): { mean: number; gaps: Float64Array[]; sd: number } {
  const gaps = laws.map((law) => valuesOf(law).slice());
  const mean = pooled(laws, (law, s) => dot(law[weights], gaps[s]));
  for (const values of gaps) for (let i = 0; i < values.length; i++) values[i] -= mean;
  const variance = pooled(laws, (law, s) => meanProduct(law[weights], gaps[s], gaps[s]));
  return { mean, gaps, sd: variance > 1e-14 * mean ** 2 ? Math.sqrt(variance) : 0 };
}

function agencyIn({ flow, next, masses }: SeasonLaw): Required<SeasonMoments>["policy"] {
  const { model } = flow;
  const { price, inventory } = flow.arrivals;
  const discounting = scaleColumns(model.rates.transition, model.discount);
  const resale = flow.atArrivals(next.expect(next.arrivals.price, discounting));
  let [meanStock, meanCost, failureProbability] = [0, 0, 0];
  for (let i = 0; i < masses.length; i++) {
    const stock = inventory[i];
    const held = masses[i] * publicPart(model, stock, price[i]);
    if (held === 0) continue;
    meanStock += held;
    meanCost +=
      held * (price[i] + model.costAt(stock) + model.convenienceAt(stock) - model.survival * resale[i]);
    if (price[i] < model.policy.floor * (1 - 1e-9)) failureProbability += masses[i];
  }
  return { meanStock: Math.max(0, meanStock), meanCost, failureProbability: share(failureProbability) };
}

function stockouts({ flow, masses }: SeasonLaw): number {
  const { inventory } = flow.arrivals;
  let total = 0;
  for (let i = 0; i < masses.length; i++) if (inventory[i] === 0) total += masses[i];
  return total;
}

function levelsIn(laws: SeasonLaw[], agencies: SeasonMoments["policy"][]): SeasonMoments {
  const { supplyElasticity, policy } = laws[0].flow.model;
  const prices = centred(laws, ({ flow }) => flow.arrivals.price);
  const stocks = centred(laws, ({ flow }) => flow.arrivals.inventory);
  const plans = supplyElasticity > 0 && centred(laws, ({ next }) => next.plannedOutput(), "held");
  const [meanStock, meanCost, failureProbability] = (
    ["meanStock", "meanCost", "failureProbability"] as const
  ).map((name) => pooled(laws, (_, s) => agencies[s]?.[name] ?? 0));
  return {
    price: { mean: prices.mean, cv: prices.sd > 0 ? prices.sd / prices.mean : 0 },
    inventory: { mean: Math.max(0, stocks.mean), sd: stocks.sd },
    stockoutProbability: share(pooled(laws, stockouts)),
    ...(plans && { plannedOutput: { mean: plans.mean, sd: plans.sd } }),
    ...(policy.floor > 0 && { policy: { meanStock, meanCost, failureProbability } }),
  };
}

/**
 * Moments of the stationary distribution, free of sampling error.
 *
 * @example moments(equilibrium).price.autocorrelation
 */
export function moments(equilibrium: Equilibrium): Moments {
  requireSolved("moments", equilibrium);
  const { seasons: laws, warnings } = longRunOf(equilibrium);
  const { rate, periodsPerYear, policy } = equilibrium.model;
  const atPoints = (byState: Float64Array) =>
    centred(laws, ({ flow }) => {
      const { state } = flow.arrivals;
      const values = flow.blankMasses();
      for (let i = 0; i < values.length; i++) values[i] = byState[state[i]];
      return values;
    });

  const { gaps, sd } = centred(laws, ({ flow }) => flow.arrivals.price);
  const annual = atPoints(rate);
  const rateGaps = atPoints(rate.map((gross) => gross ** (1 / periodsPerYear))).gaps;
  const expected = laws.map(({ flow }, s) => flow.expect(gaps[s]));
  const withPrice = (of: (law: SeasonLaw, season: number) => Float64Array): number =>
    pooled(laws, (law, s) => meanProduct(law.masses, gaps[s], of(law, s)));
  const squares = (values: Float64Array): Float64Array => {
    const out = values.slice();
    for (let i = 0; i < out.length; i++) out[i] *= out[i];
    return out;
  };
  const agencies = laws.map((law) => (policy.floor > 0 ? agencyIn(law) : undefined));
  const levels = levelsIn(laws, agencies);
  return {
    ...levels,
    price: {
      ...levels.price,
      autocorrelation:
        sd > 0
          ? withPrice(({ flow }, s) => flow.atArrivals(expected[(s + 1) % laws.length])) / sd ** 2
          : null,
      skewness: sd > 0 ? withPrice((_, s) => squares(gaps[s])) / sd ** 3 : null,
    },
    priceRateCorrelation:
      sd > 0 && annual.sd > 0 ? withPrice((_, s) => annual.gaps[s]) / (sd * annual.sd) : null,
    conditionalCovariance:
      annual.sd > 0
        ? withPrice((_, s) => rateGaps[s]) -
          pooled(laws, ({ flow, before }, s) => meanProduct(before, expected[s], flow.expect(rateGaps[s])))
        : 0,
    ...(laws.length > 1 && {
      seasons: laws.map((law, s) => ({ season: s + 1, ...levelsIn([law], [agencies[s]]) })),
    }),
    warnings: [...warnings, ...truncationWarnings(equilibrium)],
  };
}
