import type { RateProcess } from "@carryover/discretization";
import { CarryoverError, inputError } from "@carryover/errors";
import {
  defineScenario,
  modelFamily,
  rescaledDefaults,
  type Scenario,
  withValues,
} from "@carryover/scenario";
import { withFixedKeys } from "./fixed-keys.ts";
import type { FitSpecification } from "./problem.ts";
import { type CheckedSettings, mostCost, mostDepreciation, type Setting } from "./settings.ts";

/** The least cost of storage that is tried, a year. Without any, stocks have no bound and a solve has no end. */
const leastYearlyCost = 0.002;

/** A chain has states of activity only under a positive exposure, so this stands in for one that is estimated. */
const someExposure = Number.EPSILON;

/**
 * Prices depend on λ through cv/λ, the price of one standard deviation of the harvest, so the bounds are multiples of
 * the cv. Where demand is convex the model refuses the steepest curves. The bound is then the steepest that it accepts,
 * so that an estimate which presses against it is flagged.
 */
function elasticityBounds(scenario: Scenario): [number, number] {
  const { cv } = scenario.harvest;
  const { modelOf } = modelFamily(scenario);
  function isAccepted(elasticity: number): boolean {
    try {
      return !!modelOf(withValues(scenario, { "demand.elasticity": elasticity }));
    } catch (error) {
      if (error instanceof CarryoverError) return false;
      throw error;
    }
  }
  const [flattest, steepest] = [-40 * cv, -cv / 50];
  if (isAccepted(steepest) || !isAccepted(flattest)) return [flattest, steepest];
  let [accepted, refused] = [flattest, steepest];
  while (accepted / refused > 1.01) {
    const middle = -Math.sqrt(accepted * refused);
    if (isAccepted(middle)) accepted = middle;
    else refused = middle;
  }
  return [flattest, accepted];
}

/** The scenario and the free keys that some settings ask for, given the process that storers expect of the rate. */
export function specificationOf(
  settings: CheckedSettings,
  rate: RateProcess,
  periodsPerYear: number,
): FitSpecification {
  const { trend, cv, depreciation, relativeCost, exposure } = settings;
  if (rate.sd === 0 && exposure !== 0)
    throw inputError(
      "Demand is exposed to changes in the rate, and this rate is constant. Drop the exposure.",
    );
  const fixed = (setting: Setting, placeholder = 0): number =>
    setting === "estimate" ? placeholder : setting;
  const base = defineScenario({
    periodsPerYear,
    storage: { depreciation: fixed(depreciation), cost: fixed(relativeCost) },
    harvest: { cv },
    rate: { ...rate, method: "rouwenhorst" },
    // The paper's IS curve, at the fit's frequency.
    activity: {
      exposure: fixed(exposure, someExposure),
      ...rescaledDefaults(periodsPerYear).activity,
      states: 5,
    },
    // The grid reaches far, because a low price is read as stocks that the model itself seldom holds.
    numerics: { gridMax: 300 * cv },
  });
  const scenario = withFixedKeys(base, settings.set);
  const leastCost = Math.max(0, leastYearlyCost / periodsPerYear - fixed(depreciation) - fixed(relativeCost));
  const free: FitSpecification["free"] = {
    "demand.elasticity": elasticityBounds(scenario),
    ...(depreciation === "estimate" && { "storage.depreciation": [leastCost, mostDepreciation] }),
    ...(relativeCost === "estimate" && { "storage.cost": [leastCost, mostCost] }),
    ...(exposure === "estimate" && { "activity.exposure": [0, 20 * cv] }),
  };
  return { scenario, free, trend };
}
