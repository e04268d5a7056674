import cdf from "@stdlib/stats-base-dists-normal-cdf";

export const normalCdf = (z: number): number => cdf(z, 0, 1);

export const normalDensity = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

/** P(low < Z < high), taken in the lower tail so that small probabilities keep their digits. */
export function normalMass(low: number, high: number): number {
  return low > 0 ? normalCdf(-low) - normalCdf(-high) : normalCdf(high) - normalCdf(low);
}
