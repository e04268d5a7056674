import type { Task } from "@carryover/artifacts";
import { simulate } from "@carryover/dynamics";
import { checkSettings, impliedHistory, maximumOf, search, specificationOf } from "@carryover/fitting";
import { scoreWindow, storageForecaster } from "@carryover/forecasting";
import { randomStream, studentWalk } from "@carryover/numerics";
import { defineScenario, type ScenarioInput, solveScenario } from "@carryover/scenario";

export interface FitTrialParameters {
  /** The truth. Of its two storage costs, the one that is not zero is estimated. */
  scenario: ScenarioInput;
  /** Further keys of the truth, which the fit is given. */
  set?: string[];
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
  // The prices take the stream of the seed itself.
  const walk = studentWalk(randomStream(seed + 2 ** 31), length);
  return walk.map((walked, t) => ((trend ?? 0) / 100 / perYear) * (t - (periods - 1) / 2) + step * walked);
}

const shareOf = (tests: boolean[]): number => tests.filter(Boolean).length / tests.length;

/** One trial of the study: simulates prices and rates, and fits the model to them. */
export const run: Task<FitTrialParameters> = async ({ parameters }) => {
  const { trend, step, periods, states, seed, set } = parameters;
  const scenario = defineScenario(parameters.scenario, set);
  const { periodsPerYear, storage, harvest } = scenario;
  const { mean, persistence, sd } = scenario.rate;
  const length = periods + (step ? later : 0);
  const { price, rate } = simulate(await solveScenario(scenario), { periods: length, seed });
  const levels = logLevels(parameters, length, periodsPerYear).map(Math.exp);
  const history = { prices: Array.from(price, (value, t) => value * levels[t]), rates: Array.from(rate) };
  const settings = checkSettings({
    trend: step ? "stochastic" : trend === null ? "none" : "log-linear",
    cv: harvest.cv,
    depreciation: storage.depreciation > 0 ? "estimate" : 0,
    set,
  });
  const specification = specificationOf(settings, { mean, persistence, sd, states }, periodsPerYear);
  const problem = {
    ...specification,
    prices: history.prices.slice(0, periods),
    rates: history.rates.slice(0, periods),
  };
  const maximum = maximumOf(problem, search(problem, settings.starts).flat());
  const coverage: Record<string, number> = {};
  const { hidden } = impliedHistory(problem, maximum);
  if (hidden) {
    const origins = Array.from({ length: later }, (_, t) => ({ period: String(t), index: periods - 1 + t }));
    const rows = scoreWindow([storageForecaster(specification, settings.starts)], history, {
      origins,
      horizons: [1, 4],
    });
    for (const band of [50, 90]) {
      const [lower, upper] = [0.5 - band / 200, 0.5 + band / 200].map(hidden.quantile);
      coverage[`${band}% band of the smoothed level`] = shareOf(
        Array.from(lower, (low, t) => low <= levels[t] && levels[t] <= upper[t]),
      );
      for (const horizon of [1, 4]) {
        const own = rows.filter(({ ahead }) => ahead === horizon);
        coverage[`${band}% band of the price, ${horizon} ahead`] = shareOf(
          own.map(({ probability }) => Math.abs(probability - 0.5) <= band / 200),
        );
      }
    }
  }
  return { files: { "trial.json": JSON.stringify({ estimates: maximum.estimates, coverage }) } };
};
