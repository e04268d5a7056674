import { normalCdf, normalDensity, studentCdf, studentDensity } from "@carryover/numerics";
import type { Density } from "./forecaster.ts";

/** How many simulated paths a density rests on, where it has no closed form. */
export const densityPaths = 20_000;

export const normalDensityOf = (centre: number, sd: number): Density => ({
  logDensity: (logPrice) => Math.log(normalDensity(0) / sd) - ((logPrice - centre) / sd) ** 2 / 2,
  cdf: (logPrice) => normalCdf((logPrice - centre) / sd),
});

/**
 * An equal mixture of Student's t distributions. Its `centres` are simulated paths that lack only their last Student's t.
 * That one is integrated exactly, so even an outcome far beyond every path has a density.
 */
export function studentMixture(centres: Float64Array, scale: number): Density {
  function average(valueAt: (z: number) => number, logPrice: number): number {
    let total = 0;
    for (let path = 0; path < centres.length; path++) total += valueAt((logPrice - centres[path]) / scale);
    return total / centres.length;
  }
  return {
    logDensity: (logPrice) => Math.log(average(studentDensity, logPrice) / scale),
    cdf: (logPrice) => average(studentCdf, logPrice),
  };
}
