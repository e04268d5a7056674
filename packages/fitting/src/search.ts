import type { Findings } from "./findings.ts";
import type { FitProblem } from "./problem.ts";
import { type Direction, profile, profileDirections, profileRounds } from "./profile.ts";
import { searchFrom } from "./starts.ts";
import type { Progress } from "./surface.ts";

/** A piece of a search that needs only the rounds before its own: a climb from one start, or one side of a profile. */
export type Step = { start: number } | { direction: Direction; isRival?: boolean };

/**
 * The starts, and then each round of profiles. The steps of a round can run side by side. A rival needs no intervals,
 * but a fair chance to find its peak, so it is profiled unless most of its starts have already agreed on one.
 */
export const searchSteps = (problem: FitProblem, starts: number, isRival = false): Step[][] => [
  Array.from({ length: starts }, (_, start) => ({ start })),
  ...Array.from({ length: profileRounds }, () =>
    profileDirections(problem).map((direction) => ({ direction, ...(isRival && { isRival }) })),
  ),
];

function mostAgree(starts: Findings[]): boolean {
  const peaks = starts.map(([peak]) => peak.value);
  const agreeing = peaks.filter((value) => value > Math.max(...peaks) - 0.05).length;
  return agreeing >= Math.max(3, peaks.length / 2);
}

export function takeStep(
  problem: FitProblem,
  step: Step,
  rounds: readonly Findings[][],
  progress?: Progress,
): Findings {
  if ("start" in step) return searchFrom(problem, step.start, progress);
  return step.isRival && mostAgree(rounds[0]) ? [] : profile(problem, step.direction, rounds, progress);
}

/** Maximises the likelihood and profiles it, one step after another. The command takes the same steps as stages. */
export function search(
  problem: FitProblem,
  starts: number,
  progress?: Progress,
  isRival = false,
): Findings[][] {
  const rounds: Findings[][] = [];
  for (const steps of searchSteps(problem, starts, isRival))
    rounds.push(steps.map((step) => takeStep(problem, step, rounds, progress)));
  return rounds;
}
