import { inputError, requireInRange } from "@carryover/errors";

/** A(t) = ρ_A A(t−1) − γ(R(t) − μ). */
export interface ActivityCalibration {
  /** ρ_A. */
  persistence: number;
  /** γ. */
  sensitivity: number;
}

// The paper's targets, from Bauer and Swanson (2023): 25 bp lowers activity by 0.4% at most, after 3 quarters.
const shock = 0.0025;
const trough = 0.004;
const troughQuarter = 3;

/**
 * The process of activity whose response to a rate shock Δ,
 * A(h) = −γΔ(ρ_R^(h+1) − ρ_A^(h+1))/(ρ_R − ρ_A), has its minimum over real h at the paper's targets.
 *
 * @example calibrateActivity({ ratePersistence: 0.9407 }) // about 0.52 and 0.95
 */
export function calibrateActivity({ ratePersistence }: { ratePersistence: number }): ActivityCalibration {
  requireInRange("The persistence of the rate", ratePersistence, { above: -1, below: 1 });
  const noCalibration = inputError(
    `Activity cannot be calibrated to a rate with persistence ${ratePersistence.toPrecision(4)}: no stationary process would reach its trough ${troughQuarter} quarters after a shock. Use a sample in which the rate is more persistent.`,
  );
  if (ratePersistence <= 0) throw noCalibration;

  // A′(h) = 0 where ρ^(h+1) ln ρ is the same for both persistences. That function has one minimum on (0, 1),
  // so ρ_A lies across it from ρ_R.
  const power = troughQuarter + 1;
  const slope = (persistence: number): number => persistence ** power * Math.log(persistence);
  let near = Math.exp(-1 / power);
  let far = ratePersistence > near ? 0 : 1;
  for (let halving = 0; halving < 100; halving++) {
    const middle = (near + far) / 2;
    if (slope(middle) < slope(ratePersistence)) near = middle;
    else far = middle;
  }
  if (near > 1 - 1e-12) throw noCalibration;

  // The quotient in A(h), written as a sum so that it holds at ρ_A = ρ_R too.
  let response = 0;
  for (let lag = 0; lag < power; lag++) response += near ** lag * ratePersistence ** (troughQuarter - lag);
  return { persistence: near, sensitivity: trough / (shock * response) };
}
