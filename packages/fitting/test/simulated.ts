import { simulate } from "@carryover/dynamics";
import { randomStream } from "@carryover/numerics";
import { defineScenario, solveScenario } from "@carryover/scenario";
import { drawStudents } from "../src/student.ts";

/** Prices simulated from a scenario on a chain that a fit can share, and the problem of fitting them. */
export async function simulated(input, { periods = 120, growth = 0, seed = 1 } = {}) {
  const scenario = defineScenario({ ...input, rate: { states: 5, method: "rouwenhorst", ...input.rate } });
  const equilibrium = await solveScenario(scenario);
  const path = simulate(equilibrium, { periods, seed });
  const { method: _, ...rate } = scenario.rate;
  const { demand, storage, activity, periodsPerYear } = scenario;
  const problem = {
    prices: Array.from(path.price, (price, t) => price * Math.exp(growth * (t - (periods - 1) / 2))),
    rates: Array.from(path.rate),
    periodsPerYear,
    rate,
    trend: growth === 0 ? "none" : "log-linear",
    cv: scenario.harvest.cv,
    depreciation: storage.depreciation,
    relativeCost: storage.cost / demand.price,
    exposure: activity.exposure,
  };
  const { depreciation, relativeCost, exposure } = problem;
  const truth = {
    structure: { elasticity: demand.elasticity, depreciation, relativeCost, exposure },
    // The trend's column has a mean square of one.
    coefficients: [Math.log(demand.price), growth * Math.sqrt((periods * periods - 1) / 12)],
  };
  return { scenario, equilibrium, path, problem, truth };
}

/** The same with a stochastic trend, whose true path is `levels`. */
export async function wandering(input, { drift = 0, scale, ...options }) {
  const { problem, truth, ...rest } = await simulated(input, options);
  const steps = new Float64Array(problem.prices.length);
  drawStudents(randomStream(1000 + (options.seed ?? 1)), steps);
  const levels = [1];
  for (const step of steps.subarray(1))
    levels.push(levels[levels.length - 1] * Math.exp(drift + scale * step));
  return {
    ...rest,
    levels,
    problem: { ...problem, trend: "stochastic", prices: problem.prices.map((price, t) => price * levels[t]) },
    truth: { ...truth, coefficients: [drift, Math.log(scale)] },
  };
}

export const years = (count) => Array.from({ length: count }, (_, t) => String(1800 + t));

export const largestGap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
