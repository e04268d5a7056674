import {
  findRoot,
  normalCdf,
  normalDensity,
  studentCdf,
  studentDensity,
  studentDistribution,
  sum,
} from "@carryover/numerics";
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

/** The density of shift + factor · x, where x has the given one. */
export const rescaled = (density: Density, shift: number, factor: number): Density => ({
  logDensity: (logPrice) => density.logDensity((logPrice - shift) / factor) - Math.log(factor),
  cdf: (logPrice) => density.cdf((logPrice - shift) / factor),
});

export const studentDensityOf = (centre: number, scale: number, degrees: number): Density =>
  rescaled(studentDistribution(degrees), centre, scale);

/** The weights sum to one. */
export const mixtureOf = (parts: readonly (readonly [weight: number, density: Density])[]): Density => ({
  logDensity: (logPrice) =>
    Math.log(sum(parts.map(([weight, density]) => weight * Math.exp(density.logDensity(logPrice))))),
  cdf: (logPrice) => sum(parts.map(([weight, density]) => weight * density.cdf(logPrice))),
});

/**
 * From positive masses, which sum to one, at points `spacing` apart from `first` on. The density is linear between the
 * points. Beyond them it keeps its last value, so that even a wild outcome has a score.
 */
export function tabulatedDensity(masses: Float64Array, first: number, spacing: number): Density {
  const last = masses.length - 1;
  const below = new Float64Array(masses.length);
  for (let at = 0; at < last; at++) below[at + 1] = below[at] + (masses[at] + masses[at + 1]) / 2;
  function locate(logPrice: number): { at: number; part: number; mass: number } {
    const position = Math.max(0, Math.min(last, (logPrice - first) / spacing));
    const at = Math.min(Math.floor(position), last - 1);
    return { at, part: position - at, mass: masses[at] + (position - at) * (masses[at + 1] - masses[at]) };
  }
  return {
    logDensity: (logPrice) => Math.log(locate(logPrice).mass / spacing),
    cdf(logPrice) {
      const { at, part, mass } = locate(logPrice);
      return (below[at] + (part * (masses[at] + mass)) / 2) / below[last];
    },
  };
}

/** The price that is undercut with some probability. The search starts from the price `near`. */
export function priceQuantile(density: Density, probability: number, near: number): number {
  const gap = (change: number): number => density.cdf(Math.log(near) + change) - probability;
  let reach = 0.5;
  while (gap(-reach) > 0 || gap(reach) < 0) reach *= 2;
  return near * Math.exp(findRoot(gap, -reach, reach, 1e-10));
}
