import type { Evaluation } from "./maximiser.ts";
import type { Parameters } from "./parameters.ts";

/** Half the 95th percentile of χ²(1): a 95% profile interval holds the points within this of the maximum. */
export const profileDrop = 1.920729410347062;

/** The points that a part of the search has kept, with their log-likelihoods, the highest first. It is plain JSON. */
export type Evaluations = Evaluation[];

/**
 * Keeps the highest point, and each point within `profileDrop` of it that takes a parameter further than any higher
 * one does. The ends of the intervals are then among the points kept, even if a higher maximum turns up later.
 */
export function mergeEvaluations(parameters: Parameters, parts: readonly Evaluations[]): Evaluations {
  const falling = parts.flat().sort((a, b) => b.value - a.value);
  const least = parameters.axes.map(() => Infinity);
  const most = parameters.axes.map(() => -Infinity);
  const kept: Evaluations = [];
  for (const evaluation of falling) {
    if (evaluation.value < falling[0].value - profileDrop) break;
    const reported = parameters.valuesAt(evaluation.point);
    let isFurther = false;
    for (let i = 0; i < reported.length; i++) {
      isFurther ||= reported[i] < least[i] || reported[i] > most[i];
      least[i] = Math.min(least[i], reported[i]);
      most[i] = Math.max(most[i], reported[i]);
    }
    if (isFurther) kept.push(evaluation);
  }
  return kept;
}
