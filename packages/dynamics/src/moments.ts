import { stationaryLaw } from "@carryover/discretization";
import { discountingOf, publicStockOf } from "@carryover/model";
import { dot, sum, timesVector } from "@carryover/numerics";
import { type Equilibrium, requireSolved, truncationWarnings } from "@carryover/solver";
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

function subtract(values: Float64Array, amount: number): void {
  for (let i = 0; i < values.length; i++) values[i] -= amount;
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
  for (const values of gaps) subtract(values, mean);
  const variance = pooled(laws, (law, s) => meanProduct(law[weights], gaps[s], gaps[s]));
  return { mean, gaps, sd: variance > 1e-14 * mean ** 2 ? Math.sqrt(variance) : 0 };
}

function agencyIn({ flow, next, masses }: SeasonLaw): Required<SeasonMoments>["policy"] {
  const { model } = flow;
  const { price, inventory } = flow.arrivals;
  const resale = flow.atArrivals(next.expect(next.arrivals.price, discountingOf(model)));
  let [meanStock, meanCost, failureProbability] = [0, 0, 0];
  for (let i = 0; i < masses.length; i++) {
    const stock = inventory[i];
    const held = masses[i] * publicStockOf(model, { inventory: stock, price: price[i] });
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

const pricesIn = (laws: SeasonLaw[]) => centred(laws, ({ flow }) => flow.arrivals.price);

function levelsIn(
  laws: SeasonLaw[],
  agencies: SeasonMoments["policy"][],
  prices = pricesIn(laws),
): SeasonMoments {
  const { supplyElasticity, policy } = laws[0].flow.model;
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

/** Adds each point's mass times its price's gap to its state's total, and returns the gaps' third moment. */
function addByState({ flow, masses }: SeasonLaw, gaps: Float64Array, totals: Float64Array): number {
  let third = 0;
  for (const { state, from, to } of flow.arrivals.runs) {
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
  const { rates, rate, periodsPerYear, policy } = equilibrium.model;
  const prices = pricesIn(laws);
  const { gaps, sd } = prices;
  const expected = laws.map(({ flow }, s) => flow.expect(gaps[s]));
  const lagged = pooled(laws, ({ flow, masses }, s) =>
    meanProduct(masses, gaps[s], flow.atArrivals(expected[(s + 1) % laws.length])),
  );
  const gapByState = new Float64Array(rates.size);
  const third = pooled(laws, (own, s) => addByState(own, gaps[s], gapByState));

  const law = stationaryLaw(rates);
  const [annual, perPeriod] = [rate, rate.map((gross) => gross ** (1 / periodsPerYear))].map((levels) => {
    const mean = dot(law, levels);
    return levels.map((level) => level - mean);
  });
  const rateSd = Math.sqrt(meanProduct(law, annual, annual));
  const moves = rateSd > 1e-7;
  const withPrice = (byState: Float64Array): number => dot(gapByState, byState) / laws.length;
  const nextRate = timesVector(rates.transition, perPeriod);
  const foreseen = pooled(laws, ({ before }, s) => meanByState(before, expected[s], nextRate));

  const agencies = laws.map((own) => (policy.floor > 0 ? agencyIn(own) : undefined));
  const levels = levelsIn(laws, agencies, prices);
  return {
    ...levels,
    price: {
      ...levels.price,
      autocorrelation: sd > 0 ? lagged / sd ** 2 : null,
      skewness: sd > 0 ? third / sd ** 3 : null,
    },
    priceRateCorrelation: sd > 0 && moves ? withPrice(annual) / (sd * rateSd) : null,
    conditionalCovariance: moves ? withPrice(perPeriod) - foreseen : 0,
    ...(laws.length > 1 && {
      seasons: laws.map((own, s) => ({ season: s + 1, ...levelsIn([own], [agencies[s]]) })),
    }),
    warnings: [...warnings, ...truncationWarnings(equilibrium)],
  };
}
