import type { Findings } from "./findings.ts";
import { type Maximum, maximumOf } from "./maximum.ts";
import type { FitProblem } from "./problem.ts";
import { profile, profileDirections, profileRounds } from "./profile.ts";
import { defaultStarts, searchFrom } from "./starts.ts";

/**
 * Maximises the likelihood and profiles it, one step after another. The command runs the same steps as stages.
 *
 * @example (await estimate(problem)).estimates.elasticity
 */
export async function estimate(problem: FitProblem, starts: number = defaultStarts): Promise<Maximum> {
  const rounds: Findings[][] = [[]];
  for (let start = 0; start < starts; start++) rounds[0].push(await searchFrom(problem, start));
  while (rounds.length <= profileRounds) {
    const round: Findings[] = [];
    for (const direction of profileDirections(problem)) round.push(await profile(problem, direction, rounds));
    rounds.push(round);
  }
  return maximumOf(problem, rounds.flat());
}
