import type { Task } from "@carryover/artifacts";
import { simulate } from "@carryover/dynamics";
import {
  defaultSettings,
  drawStudents,
  type FitProblem,
  impliedHistory,
  maximumOf,
  scoreRefit,
  search,
} from "@carryover/fitting";
import { randomStream } from "@carryover/numerics";
import { defineScenario, type ScenarioInput, solveScenario } from "@carryover/scenario";

export interface FitTrialParameters {
  /** The truth. Of its two storage costs, the one that is not zero is estimated. */
  scenario: ScenarioInput;
  /** The true trend in percent a year, or null to simulate and fit without one. */
  trend: number | null;
  /** The scale of the steps of a stochastic trend, if it is one. */
  step?: number;
  periods: number;
  /** The rate states of the fit, which are fewer than the truth's. */
  states: number;
  seed: number;
}

/** Under a stochastic trend the prices go on for this long after the sample, to be forecast. */
const later = 100;

/** The log level: a line through zero in mid-sample, and the sum of any steps. */
function logLevels(
  { trend, step = 0, periods, seed }: FitTrialParameters,
  length: number,
  perYear: number,
): Float64Array {
  const steps = new Float64Array(length);
  // The prices take the stream of the seed itself.
  drawStudents(randomStream(seed + 2 ** 31), steps);
  for (let t = 1; t < length; t++) steps[t] += steps[t - 1];
  return steps.map((walked, t) => ((trend ?? 0) / 100 / perYear) * (t - (periods - 1) / 2) + step * walked);
}

const shareOf = (tests: boolean[]): number => tests.filter(Boolean).length / tests.length;

/** One trial of the study: simulates prices and rates, and fits the model to them. */
export const run: Task<FitTrialParameters> = async ({ parameters }) => {
  const { trend, step, periods, states, seed } = parameters;
  const scenario = defineScenario(parameters.scenario);
  const { periodsPerYear, storage, harvest } = scenario;
  const { mean, persistence, sd } = scenario.rate;
  const length = periods + (step ? later : 0);
  const { price, rate } = simulate(await solveScenario(scenario), { periods: length, seed });
  const levels = logLevels(parameters, length, periodsPerYear).map(Math.exp);
  const whole: FitProblem = {
    prices: Array.from(price, (value, t) => value * levels[t]),
    rates: Array.from(rate),
    periodsPerYear,
    rate: { mean, persistence, sd, states },
    trend: step ? "stochastic" : trend === null ? "none" : "log-linear",
    cv: harvest.cv,
    depreciation: storage.depreciation > 0 ? "estimate" : 0,
    relativeCost: storage.cost > 0 ? "estimate" : 0,
    exposure: 0,
  };
  const problem = { ...whole, prices: whole.prices.slice(0, periods), rates: whole.rates.slice(0, periods) };
  const { starts } = defaultSettings;
  const maximum = maximumOf(problem, search(problem, starts).flat());
  const coverage: Record<string, number> = {};
  if (step) {
    const { hidden } = impliedHistory(problem, maximum);
    const origins = Array.from({ length: later }, (_, t) => String(t));
    const outcome = scoreRefit({
      problem: whole,
      rate: whole.rate,
      known: periods,
      origins,
      horizons: [1, 4],
      starts,
    });
    if ("refusal" in outcome || !hidden) throw new Error(`The trial with the seed ${seed} has no forecasts.`);
    for (const band of [50, 90]) {
      const [lower, upper] = [0.5 - band / 200, 0.5 + band / 200].map(hidden.quantile);
      coverage[`${band}% band of the smoothed level`] = shareOf(
        Array.from(lower, (low, t) => low <= levels[t] && levels[t] <= upper[t]),
      );
      for (const horizon of [1, 4]) {
        const own = outcome.rows.filter(
          ({ forecaster, ahead }) => forecaster === "storage" && ahead === horizon,
        );
        coverage[`${band}% band of the price, ${horizon} ahead`] = shareOf(
          own.map(({ probability }) => Math.abs(probability - 0.5) <= band / 200),
        );
      }
    }
  }
  return { files: { "trial.json": JSON.stringify({ estimates: maximum.estimates, coverage }) } };
};
