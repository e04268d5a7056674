import { simulate } from "@carryover/dynamics";
import { checkSettings, specificationOf } from "@carryover/fitting";
import { randomStream, studentWalk } from "@carryover/numerics";
import { defineScenario, solveScenario, withValues } from "@carryover/scenario";

/**
 * Prices simulated from a scenario on a chain that a fit can share. `problem` fixes all but the elasticity and the trend
 * at the truth, and `problemWith` changes its settings. `set` has further keys of both, at a price level of one.
 */
export async function simulated(input, { periods = 120, growth = 0, seed = 1, set = [] } = {}) {
  const scenario = defineScenario(
    { ...input, rate: { states: 5, method: "rouwenhorst", ...input.rate } },
    set,
  );
  const equilibrium = await solveScenario(scenario);
  const path = simulate(equilibrium, { periods, seed });
  const { method: _, ...rate } = scenario.rate;
  const { demand, storage, activity, harvest, periodsPerYear } = scenario;
  const settings = {
    trend: growth === 0 ? "none" : "log-linear",
    cv: harvest.cv,
    depreciation: storage.depreciation,
    relativeCost: storage.cost / demand.price,
    exposure: activity.exposure,
    set,
  };
  const problemWith = (changes) => ({
    prices: Array.from(path.price, (price, t) => price * Math.exp(growth * (t - (periods - 1) / 2))),
    rates: Array.from(path.rate),
    ...specificationOf(checkSettings({ ...settings, ...changes }), rate, periodsPerYear),
  });
  const problem = problemWith({});
  const truth = {
    scenario: withValues(problem.scenario, { "demand.elasticity": demand.elasticity }),
    // The trend's column has a mean square of one.
    coefficients: [Math.log(demand.price), growth * Math.sqrt((periods * periods - 1) / 12)],
  };
  return { scenario, equilibrium, path, problem, problemWith, truth };
}

/** The same with a stochastic trend, whose true path is `levels`. */
export async function wandering(input, { drift = 0, scale, ...options }) {
  const { problem, problemWith: withoutTrend, truth, ...rest } = await simulated(input, options);
  const walk = studentWalk(randomStream(1000 + (options.seed ?? 1)), problem.prices.length);
  const levels = Array.from(walk, (walked, t) => Math.exp(drift * t + scale * (walked - walk[0])));
  const prices = problem.prices.map((price, t) => price * levels[t]);
  const problemWith = (changes) => ({ ...withoutTrend({ trend: "stochastic", ...changes }), prices });
  return {
    ...rest,
    levels,
    problem: problemWith({}),
    problemWith,
    truth: { ...truth, coefficients: [drift, Math.log(scale)] },
  };
}

/** A fitted model with other values for some keys. */
export const changed = (model, values) => ({ ...model, scenario: withValues(model.scenario, values) });

export const years = (count) => Array.from({ length: count }, (_, t) => String(1800 + t));

export const largestGap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
