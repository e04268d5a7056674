import type { Stage } from "@carryover/artifacts";
import { type FitProblem, profileDirections, profileRounds, withConstantRate } from "@carryover/fitting";
import type { FitReportParameters } from "./tasks/fit-report.ts";

const namesOf = (stages: Stage[]): string[] => stages.map(({ name }) => name);

/** Rounds of stages that can run side by side: the starts, and then each round of profiles. */
function searchRounds(problem: FitProblem, starts: number, model: "observed" | "constant"): Stage[][] {
  const prefix = model === "constant" ? "constant-" : "";
  const rounds: Stage[][] = [
    Array.from({ length: starts }, (_, start) => ({
      name: `${prefix}start:${start + 1}`,
      task: "fit-start",
      parameters: { problem, start, model },
      cost: problem.rate.states / 10,
    })),
  ];
  // The constant rate needs no intervals, but the same chance to find its peak, or the comparison would be unfair.
  for (let round = 1; round <= profileRounds; round++) {
    const inputs = namesOf(rounds.flat());
    rounds.push(
      profileDirections(problem).map((direction) => ({
        name: `${prefix}profile:${direction.parameter}-${direction.side < 0 ? "down" : "up"}-${round}`,
        task: "fit-profile",
        parameters: { problem, direction, round, model },
        inputs,
        cost: problem.rate.states / 5,
      })),
    );
  }
  return rounds;
}

/** The stages of a fit. Only the last, which makes the files, knows any name, so renaming repeats no search. */
export function fitStages({ problem, labels, nominal }: FitReportParameters, starts: number): Stage[] {
  const searches = [
    ...searchRounds(problem, starts, "observed"),
    ...(problem.rate.sd > 0 ? searchRounds(withConstantRate(problem), starts, "constant") : []),
  ].flat();
  const parameters = { problem, labels, nominal };
  return [
    ...searches,
    { name: "report", task: "fit-report", parameters, inputs: namesOf(searches), cost: 2 },
  ];
}
