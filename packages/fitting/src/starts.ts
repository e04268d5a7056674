import { CarryoverError } from "@carryover/errors";
import { type Findings, mergeFindings } from "./findings.ts";
import { type Axis, costCoordinate } from "./parameters.ts";
import type { FitProblem } from "./problem.ts";
import type { Peak } from "./simplex.ts";
import type { Progress, Surface } from "./surface.ts";
import { surfaceOf } from "./surfaces.ts";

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
  return [...structure, ...parameters.firstGuess];
}

/** Whether a climb has all but reached a peak: it is within a fifth of a step on every axis, and at most 0.05 below. */
const hasReached = (peak: Peak, { point, value }: Peak, axes: Axis[]): boolean =>
  value <= peak.value &&
  value > peak.value - 0.05 &&
  axes.every(({ step }, i) => Math.abs(point[i] - peak.point[i]) < 0.2 * step);

/** Climbs from the start of that number, counted from 0. If it reaches a `known` peak, it ends on that one. */
export function searchFrom(problem: FitProblem, start: number, progress?: Progress, known?: Peak): Findings {
  const surface = surfaceOf(problem, progress);
  const { axes, structural } = surface.parameters;
  const point = startingPoint(surface, problem, start);
  const until = (best: Peak): boolean => !!known && hasReached(known, best, axes);
  let peak = surface.climb(point, { size: 1, tolerance: 0.05, until });
  // Under a negative mean rate only high depreciation has an equilibrium, and under a high exposure only elastic demand.
  for (const share of [0.3, 0.6, 0.9]) {
    if (peak.value > -Infinity) break;
    const safer = point.map((at, i) => {
      if (i >= structural) return at;
      const { name, lower, upper } = axes[i];
      return at + share * ((name === "cost" || name === "exposure" ? lower : upper) - at);
    });
    peak = surface.climb(safer, { size: 1, tolerance: 0.05, until });
  }
  if (peak.value === -Infinity) {
    const { code = "computation", message = "" } = surface.refusal ?? {};
    throw new CarryoverError(
      code,
      `None of the parameters tried gives these prices a likelihood. ${message}`.trim(),
    );
  }
  if (known && until(peak)) return mergeFindings(surface.parameters, [[known], surface.findings]);
  surface.polish(peak.point);
  return surface.findings;
}
