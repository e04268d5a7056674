import { advice, message, requireInRange } from "@carryover/errors";

/** The AR(1) of the gross annual real rate: R(t) = μ(1 − ρ) + ρR(t−1) + σ√(1 − ρ²) ε(t). */
export interface RateProcess {
  /** μ, gross: 1.02 is 2% a year. */
  mean: number;
  /** ρ, from one period to the next. */
  persistence: number;
  /** σ, unconditional: 0.03 is 3 percentage points. Zero gives a constant rate. */
  sd: number;
  /** The number of rate states. Default 101. */
  states?: number;
}

export const rateRanges = {
  mean: { above: 0, unit: "gross rate" },
  persistence: { above: -1, below: 1 },
  sd: { min: 0, unit: "rate spread" },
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

export const useMoreStates = (): string => advice("rate.states", "Use more states.");

/** Ways in which a process may not be what was meant. */
export function processWarnings({ sd, states }: RateProcess): string[] {
  if (sd > 0 && states === 1)
    return [message`With one state the rate is constant, whatever its sd. ${useMoreStates()}`];
  if (sd < 0.15) return [];
  const [points, meant] = [100 * sd, sd / 100].map((value) => Number(value.toPrecision(4)));
  return [
    `The rate's sd is a fraction, so it is ${points} percentage points here. For ${points / 100} points, write ${meant}.`,
  ];
}
