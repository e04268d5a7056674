import type { FitProblem } from "../problem/problem.ts";
import { ConcentratedObjective } from "./concentrated-objective.ts";
import { type Evaluations, mergeEvaluations, profileDrop } from "./evaluations.ts";
import type { Evaluation } from "./maximiser.ts";
import type { Objective, Progress } from "./objective.ts";
import { objectiveOf } from "./objective-of.ts";
import { type ParameterName, Parameters } from "./parameters.ts";

/** One side of one parameter's profile. */
export interface Direction {
  parameter: ParameterName;
  side: -1 | 1;
}

/**
 * A trend that is a function of time needs no directions of its own: it is profiled within the models that the free keys'
 * profiles solve.
 */
export function profileDirections(problem: FitProblem): Direction[] {
  const { axes, structural } = new Parameters(problem);
  return (problem.trend === "stochastic" ? axes : axes.slice(0, structural)).flatMap(({ name }) =>
    ([-1, 1] as const).map((side) => ({ parameter: name, side })),
  );
}

/** A profile can turn up a higher maximum, about which it is then traced again. */
export const profileRounds = 2;

/** Whether the last round of a search found a point notably higher than all the rounds before it. */
export function hasRisen(rounds: readonly Evaluations[][]): boolean {
  const highest = (parts: Evaluations[]): number =>
    Math.max(...parts.map(([best]) => best?.value ?? -Infinity));
  return highest(rounds[rounds.length - 1]) > highest(rounds.slice(0, -1).flat()) + 0.25;
}

/** A rough profile can dip out of the interval and come back, so it is traced until it is this far below the maximum. */
const surelyOutside = profileDrop + 1.5;

/**
 * Moves one coordinate away from a maximum in growing steps, and maximises over the rest at each. It then bisects the
 * step in which the profile last left the interval. The objective records the points, so nothing is returned.
 */
function trace(
  objective: Objective,
  from: Evaluation,
  { axis, side, halvings = 3 }: { axis: number; side: number; halvings?: number },
  maximiseRest: (start: number[], distance: number) => Evaluation,
): void {
  const { axes } = objective.parameters;
  const end = side < 0 ? axes[axis].lower : axes[axis].upper;
  const isInside = ({ value }: Evaluation): boolean => value >= objective.highest - profileDrop;
  const path = [from];
  for (let step = 0.15 * axes[axis].step; ; step *= 1.5) {
    const { point, value } = path[path.length - 1];
    if (point[axis] === end || (path.length > 1 && value < objective.highest - surelyOutside)) break;
    const next = side * (end - point[axis]) <= step ? end : point[axis] + side * step;
    path.push(maximiseRest(point.with(axis, next), step / axes[axis].step));
  }
  const last = path.findLastIndex(isInside);
  if (last < 0 || last === path.length - 1) return;
  let [inside, outside] = [path[last], path[last + 1]];
  for (let halving = 0; halving < halvings; halving++) {
    const gap = outside.point[axis] - inside.point[axis];
    const middle = maximiseRest(
      inside.point.with(axis, inside.point[axis] + gap / 2),
      Math.abs(gap) / axes[axis].step,
    );
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
}

/** In how many of a profile's solved models the price level and trend are profiled too. */
const modelsPerProfile = 8;

/**
 * Profiles the likelihood in one direction from the highest point so far. The price level and trend take no solve, so
 * they are profiled within the plausible models that this profile has solved.
 *
 * A problem that is only compared with needs no intervals. It is still profiled, coarsely, so that it has the same chance
 * to find a higher maximum.
 *
 * @param rounds holds the evaluations of the starts, and then of each earlier round of profiles. If the last round left
 * the maximum where it was, there is nothing to do.
 */
export function profile(
  problem: FitProblem,
  { direction: { parameter, side }, isComparison }: { direction: Direction; isComparison?: boolean },
  rounds: readonly Evaluations[][],
  progress?: Progress,
): Evaluations {
  if (!hasRisen(rounds)) return [];
  const objective = objectiveOf(problem, progress);
  const { axes, structural } = objective.parameters;
  const [best] = mergeEvaluations(objective.parameters, rounds.flat());
  objective.highest = best.value;
  objective.maximise(best.point, { size: 0, tolerance: 0.1 });
  const held = axes.findIndex(({ name }) => name === parameter);
  trace(objective, best, { axis: held, side, halvings: isComparison ? 0 : undefined }, (start, distance) =>
    objective.maximise(start, { size: Math.max(0.2, Math.min(1, distance)), tolerance: 0.2, held }),
  );
  // A profile holds one axis, so a higher point that it meets is not yet a maximum. The last round must finish the search.
  if (rounds.length === profileRounds && objective.highest > best.value)
    objective.polish(objective.evaluations[0].point);
  if (isComparison || !(objective instanceof ConcentratedObjective)) return objective.evaluations;

  const models = objective.plausible.toSorted((a, b) => a.point[held] - b.point[held]);
  const count = Math.min(models.length, modelsPerProfile);
  for (let i = 0; i < count; i++) {
    const model = models[Math.round((i * (models.length - 1)) / Math.max(1, count - 1))];
    for (let axis = structural; axis < axes.length; axis++) {
      const maximiseRest = (start: number[]): Evaluation =>
        objective.maximiseOverTrend(model.equilibrium, start, axis);
      for (const way of [-1, 1]) trace(objective, model, { axis, side: way }, maximiseRest);
    }
  }
  return objective.evaluations;
}
