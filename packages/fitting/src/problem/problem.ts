import { type RateProcess, rateRanges } from "@carryover/discretization";
import { inputError, requireInRange } from "@carryover/errors";
import { extent } from "@carryover/numerics";
import type { Scenario } from "@carryover/scenario";
import type { Trend } from "./trend.ts";

/** The keys of a scenario that a fit can estimate. The price level and its trend are estimated as well. */
export type FreeKey = "demand.elasticity" | "storage.depreciation" | "storage.cost" | "activity.exposure";

/** A model to fit to prices and rates. It is plain JSON. */
export interface FitSpecification {
  /**
   * The model at a price level of one. The price rule is proportional to the level while every cost keeps its share of
   * it, so one solve serves every level. The values of the free keys are placeholders.
   */
  scenario: Scenario;
  /** The keys to estimate, with the bounds of the search. */
  free: Partial<Record<FreeKey, [lower: number, upper: number]>>;
  trend: Trend;
}

/** One value for each of some consecutive periods. */
export type Observations = {
  /** Real. */
  prices: number[];
  /** The gross annual real rate. */
  rates: number[];
};

export interface FitProblem extends FitSpecification, Observations {}

/** Values for all that a fit estimates. */
export interface FittedModel {
  /** The problem's scenario, with values for its free keys. */
  scenario: Scenario;
  /** Those of `trendBasis`, whose first is the log of the price level; or those that `stochasticTrendOf` reads. */
  coefficients: number[];
}

export const observationRange = { min: 30, max: 5000 } as const;

export const rateMoves = ({ scenario }: FitSpecification): boolean => scenario.rate.sd > 0;

/** The same model for storers who expect the rate to follow another process. */
export const withRateProcess = <Model extends FitSpecification>(model: Model, rate: RateProcess): Model => ({
  ...model,
  scenario: { ...model.scenario, rate: { ...model.scenario.rate, ...rate } },
});

/** The same problem for storers who face the mean rate for ever. Demand is then not exposed to it. */
export function withConstantRate(problem: FitProblem): FitProblem {
  const { mean } = problem.scenario.rate;
  const { scenario } = withRateProcess(problem, { mean, persistence: 0, sd: 0, states: 1 });
  const { "activity.exposure": _, ...free } = problem.free;
  return {
    ...problem,
    rates: problem.rates.map(() => mean),
    scenario: { ...scenario, activity: { ...scenario.activity, exposure: 0 } },
    free,
  };
}

export function checkObservations({ prices, rates }: Observations): void {
  requireInRange("The number of prices", prices.length, observationRange);
  for (const [t, price] of prices.entries()) {
    requireInRange(`prices[${t}]`, price, { above: 0 });
    requireInRange(`rates[${t}]`, rates[t], rateRanges.mean);
  }
  const [lowest, highest] = extent(prices);
  if (highest - lowest <= 1e-9 * highest) {
    throw inputError(
      "The real price never changes, so there is nothing to fit. Choose another series or sample.",
    );
  }
}
