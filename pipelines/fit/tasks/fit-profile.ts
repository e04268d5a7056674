import type { Task } from "@carryover/artifacts";
import { type Direction, type FitProblem, profile } from "@carryover/fitting";
import { findingsFile, readRounds, type SearchedModel, searchProgress } from "../findings-files.ts";

export interface FitProfileParameters {
  problem: FitProblem;
  model: SearchedModel;
  direction: Direction;
  round: number;
}

/** Profiles the likelihood on one side of one parameter, about the highest peak of the earlier rounds. */
export const run: Task<FitProfileParameters> = async ({ parameters, files, progress }) => {
  const { problem, model, direction, round } = parameters;
  const findings = await profile(problem, direction, readRounds(files, model), searchProgress(progress));
  return findingsFile(model, round, `${direction.parameter}${direction.side}`, findings);
};
