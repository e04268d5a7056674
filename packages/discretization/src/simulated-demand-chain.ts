import { numpyNormals } from "@carryover/numerics";
import { type ActivityProcess, jointProcess } from "./activity-process.ts";
import { chainOf, type MarkovChain } from "./chain.ts";
import type { RateProcess } from "./rate-process.ts";
import { schmittGroheUribe } from "./schmitt-grohe-uribe.ts";

/** The paper's chain for rate and activity: a million simulated periods on 39 × 41 cells. Its seed is 123. */
export async function simulatedDemandChain(
  rate: RateProcess,
  activity: ActivityProcess,
  seed: number,
): Promise<MarkovChain> {
  const { transition, states } = schmittGroheUribe(jointProcess(rate, activity), {
    points: [39, 41],
    periods: 1_000_000,
    normal: await numpyNormals(seed),
  });
  return chainOf(
    {
      transition,
      rate: Float64Array.from(states, ([deviation]) => rate.mean + deviation),
      activity: Float64Array.from(states, ([, value]) => value),
      activitySensitivity: activity.sensitivity,
      activityPersistence: activity.persistence,
    },
    "Lower the persistence.",
  );
}
