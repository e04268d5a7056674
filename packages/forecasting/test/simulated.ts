import { simulate } from "@carryover/dynamics";
import { checkSettings, specificationOf } from "@carryover/fitting";
import { randomStream, studentWalk } from "@carryover/numerics";
import { defineScenario, solveScenario, withValues } from "@carryover/scenario";

export const trend = { drift: 0.005, scale: 0.04 };

/** Prices from a model with a stochastic trend, the problem of fitting them, and the true parameters. */
export async function simulated({ periods, rate: changes, set = [] }) {
  const market = { demand: { elasticity: -0.04 }, storage: { depreciation: 0.01, cost: 0.02 } };
  const scenario = defineScenario({ ...market, rate: { method: "rouwenhorst", ...changes } }, set);
  const equilibrium = await solveScenario(scenario);
  const path = simulate(equilibrium, { periods, seed: 1 });
  const walk = studentWalk(randomStream(1001), periods);
  const settings = checkSettings({ trend: "stochastic", depreciation: 0.01, relativeCost: 0.02, set });
  const problem = {
    ...specificationOf(settings, scenario.rate, 4),
    prices: Array.from(
      path.price,
      (price, t) => price * Math.exp(trend.drift * t + trend.scale * (walk[t] - walk[0])),
    ),
    rates: Array.from(path.rate),
  };
  const truth = {
    scenario: withValues(problem.scenario, { "demand.elasticity": -0.04 }),
    coefficients: [trend.drift, Math.log(trend.scale)],
  };
  return { equilibrium, problem, truth };
}

/** The history that ends with the period `last`. */
export const upTo = ({ prices, rates }, last) => ({
  prices: prices.slice(0, last + 1),
  rates: rates.slice(0, last + 1),
});
