import type { Parameters } from "./parameters.ts";
import type { Peak } from "./simplex.ts";

/** Half the 95th percentile of χ²(1): a 95% profile interval holds the points within this of the maximum. */
export const profileDrop = 1.920729410347062;

/** What part of a search has found, as JSON: feasible points and their log-likelihoods, the highest first. */
export type Findings = Peak[];

/**
 * Keeps the highest point, and each point within `profileDrop` of it that takes a parameter further than any higher
 * one does. Whatever maximum turns up later, the ends of the intervals are then among those kept.
 */
export function mergeFindings(parameters: Parameters, parts: readonly Findings[]): Findings {
  const falling = parts.flat().sort((a, b) => b.value - a.value);
  const least = parameters.axes.map(() => Infinity);
  const most = parameters.axes.map(() => -Infinity);
  const kept: Findings = [];
  for (const peak of falling) {
    if (peak.value < falling[0].value - profileDrop) break;
    const reported = parameters.valuesAt(peak.point);
    let isFurther = false;
    for (let i = 0; i < reported.length; i++) {
      isFurther ||= reported[i] < least[i] || reported[i] > most[i];
      least[i] = Math.min(least[i], reported[i]);
      most[i] = Math.max(most[i], reported[i]);
    }
    if (isFurther) kept.push(peak);
  }
  return kept;
}
