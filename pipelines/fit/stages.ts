import type { Stage } from "@carryover/artifacts";
import { type FitSample, type NamedProblem, problemsOf, type Step, searchSteps } from "@carryover/fitting";

export const namesOf = (stages: Stage[]): string[] => stages.map(({ name }) => name);

const nameOf = (step: Step, round: number): string =>
  "start" in step
    ? `start:${step.start + 1}`
    : `profile:${step.direction.parameter}-${step.direction.side < 0 ? "down" : "up"}-${round}`;

export function searchStages({ prefix, problem, isComparison }: NamedProblem, starts: number): Stage[] {
  const stages: Stage[] = [];
  for (const [round, steps] of searchSteps(problem, starts, isComparison).entries()) {
    const earlier = namesOf(stages);
    for (const [place, step] of steps.entries()) {
      const inputs = "start" in step ? namesOf(stages.slice(0, 1)) : earlier;
      const cost = problem.scenario.rate.states / (round === 0 ? 10 : 5);
      const parameters = { problem, step, round, place };
      stages.push({ name: prefix + nameOf(step, round), task: "fit-search", parameters, inputs, cost });
    }
  }
  return stages;
}

/** The stages of a fit. Only the last, which makes the files, knows any name, so renaming repeats no search. */
export function fitStages(sample: FitSample): Stage[] {
  const { problem, periods, nominal, sampling, settings } = sample;
  const [own, ...comparisons] = problemsOf(sample).map((named) => searchStages(named, settings.starts));
  const judge = {
    name: "judge",
    task: "fit-judge",
    parameters: { problem, periods, nominal, sampling },
    inputs: namesOf(own),
    cost: 5,
  };
  const stages = [...own, judge, ...comparisons.flat()];
  return [...stages, { name: "report", task: "fit-report", parameters: sample, inputs: namesOf(stages) }];
}
