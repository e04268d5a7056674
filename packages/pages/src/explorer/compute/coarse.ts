import type { Setup } from "../state/setup.ts";

/**
 * A setup that is solved in a small part of the time and gives nearly the same answer. Rouwenhorst's chain keeps the
 * rate's moments with few states, where Tauchen's does not.
 */
export function coarsened({ scenario, experiment }: Setup): Setup {
  const { rate, activity, chain, numerics } = scenario;
  const states = Math.min(rate.states, activity.exposure > 0 ? 11 : 21);
  return {
    experiment,
    scenario: {
      ...scenario,
      rate: chain || states === rate.states ? rate : { ...rate, states, method: "rouwenhorst" },
      activity: { ...activity, states: Math.min(activity.states ?? 5, 5) },
      numerics: { preset: "precise", gridPoints: 40, gridMax: numerics.gridMax, tolerance: 1e-6 },
    },
  };
}
