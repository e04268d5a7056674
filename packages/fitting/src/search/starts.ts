import { CarryoverError, message } from "@carryover/errors";
import type { FitProblem, FreeKey } from "../problem/problem.ts";
import { type Evaluations, mergeEvaluations } from "./evaluations.ts";
import type { Evaluation } from "./maximiser.ts";
import type { Progress } from "./objective.ts";
import { objectiveOf } from "./objective-of.ts";
import type { Axis, Parameters } from "./parameters.ts";

/** The `index`-th number of van der Corput's sequence, which fills (0, 1) ever more evenly. */
function vanDerCorput(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + vanDerCorput(Math.floor(index / base), base)) / base;
}

/** A prime base for each key makes the starts a Halton sequence, which needs no seed. Only one of the two costs is free. */
const bases: Record<FreeKey, number> = {
  "demand.elasticity": 2,
  "storage.depreciation": 3,
  "storage.cost": 3,
  "activity.exposure": 5,
};

const startingPoint = ({ keyAxes, trendAxes }: Parameters, start: number): number[] => [
  ...keyAxes.map(({ key, startAt }) => startAt(vanDerCorput(start + 1, bases[key]))),
  ...trendAxes.map(({ firstGuess }) => firstGuess),
];

/** Whether a search has all but reached a maximum: it is within a fifth of a step on every axis, and at most 0.05 below. */
const hasReached = (maximum: Evaluation, { point, value }: Evaluation, axes: Axis[]): boolean =>
  value <= maximum.value &&
  value > maximum.value - 0.05 &&
  axes.every(({ step }, i) => Math.abs(point[i] - maximum.point[i]) < 0.2 * step);

/** Maximises from the starting point of that number, counted from 0. If it reaches a `known` maximum, it stops there. */
export function searchFrom(
  problem: FitProblem,
  start: number,
  progress?: Progress,
  known?: Evaluation,
): Evaluations {
  const objective = objectiveOf(problem, progress);
  const { axes, keyAxes } = objective.parameters;
  const point = startingPoint(objective.parameters, start);
  const until = (best: Evaluation): boolean => !!known && hasReached(known, best, axes);
  let best = objective.maximise(point, { size: 1, tolerance: 0.05, until });
  // Under a negative mean rate only high depreciation has an equilibrium, and under a high exposure only elastic demand.
  // So a start that finds none moves that way, by a growing share of the distance to the bounds.
  for (const share of [0.3, 0.6, 0.9]) {
    if (best.value > -Infinity) break;
    const safer = point.map((at, i) =>
      keyAxes[i] ? at + share * (keyAxes[i][keyAxes[i].safeEnd] - at) : at,
    );
    best = objective.maximise(safer, { size: 1, tolerance: 0.05, until });
  }
  if (best.value === -Infinity) {
    const { code = "computation", message: cause = "" } = objective.refusal ?? {};
    throw new CarryoverError(
      code,
      message`None of the parameters tried gives these prices a likelihood.${cause && " "}${cause}`,
    );
  }
  if (known && until(best)) return mergeEvaluations(objective.parameters, [[known], objective.evaluations]);
  objective.polish(best.point);
  return objective.evaluations;
}
