import type { Findings } from "./findings.ts";
import type { FitProblem } from "./problem.ts";
import { type Direction, profile, profileDirections, profileRounds } from "./profile.ts";
import { searchFrom } from "./starts.ts";
import type { Progress } from "./surface.ts";

/** A piece of a search: a climb from one start, or one side of a profile. */
export type Step = { start: number } | { direction: Direction; isRival?: boolean };

/**
 * The starts, and then each round of profiles. A profile needs the rounds before its own, and a later start needs the
 * first start; otherwise steps can run side by side. A rival is a problem of which only the peak is wanted.
 * Under a stochastic trend the likelihood has no jumps to hide a peak behind, so a rival takes only the starts.
 */
export const searchSteps = (problem: FitProblem, starts: number, isRival = false): Step[][] => [
  Array.from({ length: starts }, (_, start) => ({ start })),
  ...Array.from({ length: isRival && problem.trend === "stochastic" ? 0 : profileRounds }, () =>
    profileDirections(problem).map((direction) => ({ direction, ...(isRival && { isRival }) })),
  ),
];

export const takeStep = (
  problem: FitProblem,
  step: Step,
  rounds: readonly Findings[][],
  progress?: Progress,
): Findings =>
  "start" in step
    ? searchFrom(problem, step.start, progress, rounds[0]?.[0]?.[0])
    : profile(problem, step, rounds, progress);

/** Maximises the likelihood and profiles it, one step after another. The command takes the same steps as stages. */
export function search(
  problem: FitProblem,
  starts: number,
  progress?: Progress,
  isRival = false,
): Findings[][] {
  const rounds: Findings[][] = [];
  for (const steps of searchSteps(problem, starts, isRival)) {
    const round: Findings[] = [];
    for (const step of steps)
      round.push(takeStep(problem, step, "start" in step ? [round] : rounds, progress));
    rounds.push(round);
  }
  return rounds;
}
