import type { ScenarioInput } from "@carryover/scenario";
import { gridTop, type Structure } from "./economy.ts";
import { activityProcess, type FitProblem, truncation } from "./problem.ts";

/** The fitted model at one price level, with the cost in step, on the chain that it was fitted on. */
export function fittedScenario(problem: FitProblem, structure: Structure, price: number): ScenarioInput {
  const { periodsPerYear, cv, rate } = problem;
  const { elasticity, depreciation, relativeCost, exposure } = structure;
  const { states, ...activity } = activityProcess(periodsPerYear);
  return {
    periodsPerYear,
    demand: { form: "linear", elasticity, price },
    storage: { depreciation, cost: relativeCost * price },
    harvest: { cv, truncation },
    rate: { ...rate, method: "rouwenhorst" },
    activity: { exposure, ...activity, ...(exposure > 0 && { states }) },
    numerics: { gridMax: gridTop(problem) },
  };
}
