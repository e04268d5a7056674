import type { Task } from "@carryover/artifacts";
import { simulate } from "@carryover/dynamics";
import { defaultSettings, type FitProblem, maximumOf, search } from "@carryover/fitting";
import { defineScenario, type ScenarioInput, solveScenario } from "@carryover/scenario";

export interface FitTrialParameters {
  /** The truth. Of its two storage costs, the one that is not zero is estimated. */
  scenario: ScenarioInput;
  /** The true trend in percent a year, or null to simulate and fit without one. */
  trend: number | null;
  periods: number;
  /** The rate states of the fit, which are fewer than the truth's. */
  states: number;
  seed: number;
}

/** One trial of the study: simulates prices and rates, and fits the model to them. */
export const run: Task<FitTrialParameters> = async ({ parameters }) => {
  const { trend, periods, states, seed } = parameters;
  const scenario = defineScenario(parameters.scenario);
  const { periodsPerYear, storage, harvest } = scenario;
  const { mean, persistence, sd } = scenario.rate;
  const { price, rate } = simulate(await solveScenario(scenario), { periods, seed });
  const growth = (trend ?? 0) / 100 / periodsPerYear;
  const problem: FitProblem = {
    prices: Array.from(price, (value, t) => value * Math.exp(growth * (t - (periods - 1) / 2))),
    rates: Array.from(rate),
    periodsPerYear,
    rate: { mean, persistence, sd, states },
    trend: trend === null ? "none" : "log-linear",
    cv: harvest.cv,
    depreciation: storage.depreciation > 0 ? "estimate" : 0,
    relativeCost: storage.cost > 0 ? "estimate" : 0,
    exposure: 0,
  };
  const { estimates } = maximumOf(problem, search(problem, defaultSettings.starts).flat());
  return { files: { "estimates.json": JSON.stringify(estimates) } };
};
