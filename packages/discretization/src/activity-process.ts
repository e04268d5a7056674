import { requireInRange } from "@carryover/errors";
import { checkedProcess, type RateProcess } from "./rate-process.ts";
import type { VectorAutoregression } from "./schmitt-grohe-uribe.ts";

/** The IS curve A(t) = ρ_A·A(t−1) − γ(R(t) − μ). */
export interface ActivityProcess {
  /** ρ_A. */
  persistence: number;
  /** γ. */
  sensitivity: number;
}

export const activityRanges = {
  persistence: { above: -1, below: 1 },
  sensitivity: { min: 0 },
  states: { integer: true, min: 2, max: 201 },
} as const;

/** One step of the IS curve. `rateGap` is R(t) − μ. */
export const nextActivity = (
  { persistence, sensitivity }: ActivityProcess,
  before: number,
  rateGap: number,
): number => persistence * before - sensitivity * rateGap;

/** The VAR of (R − μ, A). Its second shock has no effect; it keeps the draws in step with the paper's. */
export function jointProcess(rate: RateProcess, activity: ActivityProcess): VectorAutoregression {
  const { persistence, sd } = checkedProcess(rate);
  const gamma = requireInRange("activity.sensitivity", activity?.sensitivity, activityRanges.sensitivity);
  const innovation = sd * Math.sqrt(1 - persistence ** 2);
  return {
    coefficients: [
      [persistence, 0],
      [
        -gamma * persistence,
        requireInRange("activity.persistence", activity.persistence, activityRanges.persistence),
      ],
    ],
    impact: [
      [innovation, 0],
      [-gamma * innovation, 0],
    ],
  };
}
