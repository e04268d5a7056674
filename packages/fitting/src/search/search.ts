import type { FitProblem } from "../problem/problem.ts";
import type { Evaluations } from "./evaluations.ts";
import type { Progress } from "./objective.ts";
import { type Direction, profile, profileDirections, profileRounds } from "./profile.ts";
import { searchFrom } from "./starts.ts";

/** A piece of a search: a maximisation from one start, or one side of a profile. */
export type Step = { start: number } | { direction: Direction; isComparison?: boolean };

/**
 * The starts, and then each round of profiles. A profile needs the rounds before its own, and a later start needs the
 * first start; otherwise steps can run side by side. A problem that is only compared with needs just its maximum.
 * Under a stochastic trend the likelihood has no jumps that could hide one, so such a problem takes only the starts.
 */
export const searchSteps = (problem: FitProblem, starts: number, isComparison = false): Step[][] => [
  Array.from({ length: starts }, (_, start) => ({ start })),
  ...Array.from({ length: isComparison && problem.trend === "stochastic" ? 0 : profileRounds }, () =>
    profileDirections(problem).map((direction) => ({ direction, ...(isComparison && { isComparison }) })),
  ),
];

export const takeStep = (
  problem: FitProblem,
  step: Step,
  rounds: readonly Evaluations[][],
  progress?: Progress,
): Evaluations =>
  "start" in step
    ? searchFrom(problem, step.start, progress, rounds[0]?.[0]?.[0])
    : profile(problem, step, rounds, progress);

/** Maximises the likelihood and profiles it, one step after another. The command takes the same steps as stages. */
export function search(
  problem: FitProblem,
  starts: number,
  progress?: Progress,
  isComparison = false,
): Evaluations[][] {
  const rounds: Evaluations[][] = [];
  for (const steps of searchSteps(problem, starts, isComparison)) {
    const round: Evaluations[] = [];
    for (const step of steps)
      round.push(takeStep(problem, step, "start" in step ? [round] : rounds, progress));
    rounds.push(round);
  }
  return rounds;
}
