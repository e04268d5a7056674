import type { Scenario } from "@carryover/scenario";
import { hasDemandShock, hasSeasons, type Setup } from "../state/setup.ts";

/** Whether a scenario's states are many times those of its rate. */
export const isLarge = (scenario: Scenario): boolean =>
  scenario.activity.exposure > 0 || hasSeasons(scenario) || hasDemandShock(scenario);

/**
 * A setup that is solved in a small part of the time and gives nearly the same answer. Rouwenhorst's chain keeps the
 * rate's moments with few states, where Tauchen's does not.
 */
export function coarsened({ scenario, experiment }: Setup): Setup {
  const { rate, activity, chain, numerics, demandShock } = scenario;
  const states = Math.min(rate.states, isLarge(scenario) ? 11 : 21);
  return {
    experiment,
    scenario: {
      ...scenario,
      rate: chain || states === rate.states ? rate : { ...rate, states, method: "rouwenhorst" },
      activity: { ...activity, states: Math.min(activity.states ?? 5, 5) },
      ...(demandShock?.sd && {
        demandShock: { ...demandShock, states: Math.min(demandShock.states ?? 5, 5) },
      }),
      numerics: { preset: "precise", gridPoints: 40, gridMax: numerics.gridMax, tolerance: 1e-6 },
    },
  };
}
