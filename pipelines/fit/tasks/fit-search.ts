import type { Task } from "@carryover/artifacts";
import { type FitProblem, searchFrom } from "@carryover/fitting";
import { findingsFile, type SearchedModel, searchProgress } from "../findings-files.ts";

export interface FitStartParameters {
  problem: FitProblem;
  model: SearchedModel;
  start: number;
}

/** Climbs the likelihood from one start. */
export const run: Task<FitStartParameters> = async ({ parameters: { problem, model, start }, progress }) =>
  findingsFile(model, 0, String(start), await searchFrom(problem, start, searchProgress(progress)));
