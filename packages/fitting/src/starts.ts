import { CarryoverError } from "@carryover/errors";
import type { Findings } from "./findings.ts";
import { costCoordinate } from "./parameters.ts";
import type { FitProblem } from "./problem.ts";
import { type Progress, Surface } from "./surface.ts";

/** The `index`-th number of van der Corput's sequence, which fills (0, 1) ever more evenly. */
function spread(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + spread(Math.floor(index / base), base)) / base;
}

const between = (low: number, high: number, share: number): number => low * (high / low) ** share;

/** Starts spread over cv/|λ| from 0.2 to 8, yearly costs from 1% to 40% and α up to 4·cv. None depends on a seed. */
function startingPoint({ parameters }: Surface, problem: FitProblem, start: number): number[] {
  const { cv, periodsPerYear } = problem;
  const structure = parameters.axes.slice(0, parameters.structural).map(({ name }) => {
    if (name === "elasticity") return Math.log(cv / between(0.2, 8, spread(start + 1, 2)));
    if (name === "exposure") return 4 * cv * spread(start + 1, 5);
    return costCoordinate(problem, between(0.01, 0.4, spread(start + 1, 3)) / periodsPerYear);
  });
  return [...structure, ...parameters.regression];
}

/** Climbs from the start of that number, counted from 0. */
export function searchFrom(problem: FitProblem, start: number, progress?: Progress): Findings {
  const surface = new Surface(problem, progress);
  const { axes, structural } = surface.parameters;
  const point = startingPoint(surface, problem, start);
  let peak = surface.climb(point, { size: 1, tolerance: 0.05 });
  // Under a negative mean rate only high depreciation has an equilibrium, and under a high exposure only elastic demand.
  for (const share of [0.3, 0.6, 0.9]) {
    if (peak.value > -Infinity) break;
    const safer = point.map((at, i) => {
      if (i >= structural) return at;
      const { name, lower, upper } = axes[i];
      return at + share * ((name === "cost" || name === "exposure" ? lower : upper) - at);
    });
    peak = surface.climb(safer, { size: 1, tolerance: 0.05 });
  }
  if (peak.value === -Infinity) {
    const { code = "computation", message = "" } = surface.refusal ?? {};
    throw new CarryoverError(
      code,
      `None of the parameters tried gives these prices a likelihood. ${message}`.trim(),
    );
  }
  surface.climb(peak.point, { size: -0.4, tolerance: 0.1 });
  return surface.findings;
}
