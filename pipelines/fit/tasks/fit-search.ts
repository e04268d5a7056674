import type { Task } from "@carryover/artifacts";
import { type FitProblem, type Step, takeStep } from "@carryover/fitting";
import { evaluationsFile, readRounds } from "../evaluation-files.ts";

/** Takes one step of a search, given the evaluations of the earlier rounds. */
export const run: Task<{ problem: FitProblem; step: Step; round: number; place: number }> = ({
  parameters: { problem, step, round, place },
  files,
  progress,
}) => {
  const evaluations = takeStep(problem, step, readRounds(files, problem), (solves, logLikelihood) => {
    if (solves % 10 === 0) progress(`${solves} solves, log-likelihood ${logLikelihood.toFixed(1)}`);
  });
  return evaluationsFile(problem, round, place, evaluations);
};
