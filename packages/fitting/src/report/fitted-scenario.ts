import { defineScenario, type Scenario, withPricesTimes } from "@carryover/scenario";

/** A fit's scenario for the other commands: at a price level, with every cost in step. */
export function fittedScenario(scenario: Scenario, priceLevel: number, name?: string): Scenario {
  // Without an exposure the chain has no states of activity.
  const { states, ...activity } = scenario.activity;
  return defineScenario({
    ...withPricesTimes(scenario, priceLevel),
    ...(name !== undefined && { name }),
    activity: { ...activity, ...(activity.exposure > 0 && { states }) },
  });
}
