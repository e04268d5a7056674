import { type Findings, mergeFindings, profileDrop } from "./findings.ts";
import { NestedSurface } from "./nested-surface.ts";
import { type ParameterName, Parameters } from "./parameters.ts";
import type { FitProblem } from "./problem.ts";
import type { Peak } from "./simplex.ts";
import type { Progress, Surface } from "./surface.ts";
import { surfaceOf } from "./surfaces.ts";

/** One side of one parameter's profile. */
export interface Direction {
  parameter: ParameterName;
  side: -1 | 1;
}

/** A trend that is a function of time needs no directions of its own: it is profiled along those of the structure. */
export function profileDirections(problem: FitProblem): Direction[] {
  const { axes, structural } = new Parameters(problem);
  return (problem.trend === "stochastic" ? axes : axes.slice(0, structural)).flatMap(({ name }) =>
    ([-1, 1] as const).map((side) => ({ parameter: name, side })),
  );
}

/** A profile can turn up a higher peak, about which it is then drawn again. */
export const profileRounds = 2;

/** Whether the last round of a search found a peak notably higher than all the rounds before it. */
export function hasRisen(rounds: readonly Findings[][]): boolean {
  const highest = (parts: Findings[]): number => Math.max(...parts.map(([peak]) => peak?.value ?? -Infinity));
  return highest(rounds[rounds.length - 1]) > highest(rounds.slice(0, -1).flat()) + 0.25;
}

/** A rough profile can dip out of the interval and come back, so a walk goes on until it is this far below. */
const surelyOutside = profileDrop + 1.5;

/**
 * Moves one coordinate away from a peak in growing steps, maximising over the rest with `climb`, and then halves the
 * step in which the profile last left the interval.
 */
function walk(
  surface: Surface,
  from: Peak,
  { axis, side, halvings = 3 }: { axis: number; side: number; halvings?: number },
  climb: (start: number[], distance: number) => Peak,
): void {
  const { axes } = surface.parameters;
  const end = side < 0 ? axes[axis].lower : axes[axis].upper;
  const isInside = ({ value }: Peak): boolean => value >= surface.highest - profileDrop;
  const path = [from];
  for (let step = 0.15 * axes[axis].step; ; step *= 1.5) {
    const { point, value } = path[path.length - 1];
    if (point[axis] === end || (path.length > 1 && value < surface.highest - surelyOutside)) break;
    const next = side * (end - point[axis]) <= step ? end : point[axis] + side * step;
    path.push(climb(point.with(axis, next), step / axes[axis].step));
  }
  const last = path.findLastIndex(isInside);
  if (last < 0 || last === path.length - 1) return;
  let [inside, outside] = [path[last], path[last + 1]];
  for (let halving = 0; halving < halvings; halving++) {
    const gap = outside.point[axis] - inside.point[axis];
    const middle = climb(
      inside.point.with(axis, inside.point[axis] + gap / 2),
      Math.abs(gap) / axes[axis].step,
    );
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
}

/** How many of a walk's economies also get the profiles of the level and trend. */
const economiesPerWalk = 8;

/**
 * Profiles the likelihood in one direction from the highest peak so far. The price level and trend take no solve, so
 * they are profiled within the plausible economies that the walk has met.
 *
 * A rival takes the same walk, since it needs the same chance to find its peak, and none of the work on intervals.
 *
 * @param rounds holds the findings of the starts, and then of each earlier round of profiles. If the last round left
 * the peak where it was, there is nothing to do.
 */
export function profile(
  problem: FitProblem,
  { direction: { parameter, side }, isRival }: { direction: Direction; isRival?: boolean },
  rounds: readonly Findings[][],
  progress?: Progress,
): Findings {
  if (!hasRisen(rounds)) return [];
  const surface = surfaceOf(problem, progress);
  const { axes, structural } = surface.parameters;
  const [peak] = mergeFindings(surface.parameters, rounds.flat());
  surface.highest = peak.value;
  surface.climb(peak.point, { size: 0, tolerance: 0.1 });
  const held = axes.findIndex(({ name }) => name === parameter);
  walk(surface, peak, { axis: held, side, halvings: isRival ? 0 : undefined }, (start, distance) =>
    surface.climb(start, { size: Math.max(0.2, Math.min(1, distance)), tolerance: 0.2, held }),
  );
  // The walk holds one axis, so a higher point that it meets is not yet a peak, and the last round must finish it.
  if (rounds.length === profileRounds && surface.highest > peak.value)
    surface.polish(surface.findings[0].point);
  if (isRival || !(surface instanceof NestedSurface)) return surface.findings;

  const economies = surface.plausible.toSorted((a, b) => a.point[held] - b.point[held]);
  const count = Math.min(economies.length, economiesPerWalk);
  for (let i = 0; i < count; i++) {
    const economy = economies[Math.round((i * (economies.length - 1)) / Math.max(1, count - 1))];
    for (let axis = structural; axis < axes.length; axis++) {
      const climb = (start: number[]): Peak => surface.climbLevel(economy.equilibrium, start, axis);
      for (const way of [-1, 1]) walk(surface, economy, { axis, side: way }, climb);
    }
  }
  return surface.findings;
}
