import type { ScenarioInput } from "@carryover/scenario";
import { gridTop } from "./economy.ts";
import type { Maximum } from "./maximum.ts";
import { activityProcess, type FitProblem, truncation } from "./problem.ts";

/** The fitted model without its trend, on the chain that it was fitted on. */
export function fittedScenario(problem: FitProblem, { structure, coefficients }: Maximum): ScenarioInput {
  const { periodsPerYear, cv, rate } = problem;
  const { elasticity, depreciation, relativeCost, exposure } = structure;
  const price = Math.exp(coefficients[0]);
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
