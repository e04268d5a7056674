import { type ActivityProcess, type RateProcess, rateRanges } from "@carryover/discretization";
import { inputError, requireInRange } from "@carryover/errors";
import { extent } from "@carryover/numerics";
import { rescaledDefaults } from "@carryover/scenario";
import { type Trend, trends } from "./trend.ts";

/** A parameter's fixed value, or the wish to have it estimated. */
export type Setting = number | "estimate";

/** Prices, rates and what to estimate from them. It is plain JSON. */
export interface FitProblem {
  /** Real prices in consecutive periods. */
  prices: number[];
  /** The gross annual real rate in the same periods. */
  rates: number[];
  periodsPerYear: number;
  /** What storers believe about the rate. An sd of zero makes it constant. */
  rate: Required<RateProcess>;
  trend: Trend;
  /** The harvest's coefficient of variation, which prices cannot identify (appendix D). */
  cv: number;
  /** δ. */
  depreciation: Setting;
  /** k as a share of the price level. */
  relativeCost: Setting;
  /** α. */
  exposure: Setting;
}

/** Where the harvest is cut off, in standard deviations. */
export const truncation = 5;

export const fitRanges = {
  observations: { min: 30, max: 5000 },
  cv: { min: 0.005, max: 0.15 },
  depreciation: { min: 0, max: 1 },
  relativeCost: { min: 0, max: 0.5 },
  exposure: { min: 0, max: 1 },
  states: { integer: true, min: 3, max: 51 },
  starts: { integer: true, min: 1, max: 64 },
} as const;

export const hasDemandChannel = ({ exposure }: FitProblem): boolean => exposure !== 0;

/** The paper's IS curve at the problem's frequency. */
export const activityProcess = (periodsPerYear: number): ActivityProcess & { states: number } => ({
  ...rescaledDefaults(periodsPerYear).activity,
  states: 5,
});

/** The same problem for storers who face the mean rate for ever. */
export function withConstantRate(problem: FitProblem): FitProblem {
  const { mean } = problem.rate;
  const rate = { mean, persistence: 0, sd: 0, states: 1 };
  return { ...problem, rates: problem.rates.map(() => mean), rate, exposure: 0 };
}

export function checkProblem(problem: FitProblem): void {
  const { prices, rates, rate, trend } = problem;
  requireInRange("The number of prices", prices.length, fitRanges.observations);
  if (rates.length !== prices.length) {
    throw inputError(`Each price needs a rate; got ${prices.length} prices and ${rates.length} rates.`);
  }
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
  if (!trends.includes(trend))
    throw inputError(`The trend must be one of ${trends.join(", ")}; got ${trend}.`);
  requireInRange("cv", problem.cv, fitRanges.cv);
  requireInRange("rate.mean", rate.mean, rateRanges.mean);
  if (rate.sd !== 0) requireInRange("rate.states", rate.states, fitRanges.states);
  for (const name of ["depreciation", "relativeCost", "exposure"] as const) {
    if (problem[name] !== "estimate")
      requireInRange(`\`${name}\`, unless it is "estimate",`, problem[name], fitRanges[name]);
  }
  if (problem.depreciation === "estimate" && problem.relativeCost === "estimate") {
    throw inputError("Prices cannot tell depreciation from a storage cost. Estimate one and fix the other.");
  }
  if (rate.sd === 0 && hasDemandChannel(problem)) {
    throw inputError(
      "Demand is exposed to changes in the rate, and this rate is constant. Drop the exposure.",
    );
  }
}
