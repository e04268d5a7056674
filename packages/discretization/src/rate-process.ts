import { requireInRange } from "@carryover/errors";

/** The AR(1) of the gross annual real rate: R(t) = μ(1 − ρ) + ρR(t−1) + σ√(1 − ρ²) ε(t). */
export interface RateProcess {
  /** μ, such as 1.0062. */
  mean: number;
  /** ρ, from one period to the next. */
  persistence: number;
  /** σ, unconditional. Zero gives a constant rate. */
  sd: number;
  /** The number of rate states. Default 101. */
  states?: number;
}

export const rateRanges = {
  mean: { above: 0 },
  persistence: { above: -1, below: 1 },
  sd: { min: 0 },
  states: { integer: true, min: 1, max: 1001 },
} as const;

export const rateDefaults = { mean: undefined, persistence: undefined, sd: undefined, states: 101 };

/** The checked process. A constant rate has one state. */
export function checkedProcess(process: RateProcess): Required<RateProcess> {
  const { mean, persistence, sd, states = rateDefaults.states }: RateProcess = { ...process };
  requireInRange("mean", mean, rateRanges.mean);
  requireInRange("persistence", persistence, rateRanges.persistence);
  requireInRange("sd", sd, rateRanges.sd);
  requireInRange("states", states, rateRanges.states);
  return { mean, persistence, sd, states: sd === 0 ? 1 : states };
}

/** A process with risk loses it on a chain of one state. */
export const oneStateWarnings = ({ sd, states }: RateProcess): string[] =>
  sd > 0 && states === 1 ? ["With one state the rate is constant, whatever its sd. Use more states."] : [];
