import { serialize } from "node:v8";
import type { Task } from "@carryover/artifacts";
import { diagnoseFit } from "@carryover/fitting";
import { drawFit } from "@carryover/pages";
import { readRounds } from "../evaluation-files.ts";

/** Checks and draws the fit's own problem, while those that it is compared with are still being searched. */
export const run: Task<Parameters<typeof diagnoseFit>[0]> = async ({ parameters, files }) => {
  const diagnosis = await diagnoseFit(parameters, readRounds(files, parameters.problem));
  // JSON would turn a number that is not finite into null.
  return { files: { diagnosis: serialize(diagnosis), figures: JSON.stringify(await drawFit(diagnosis)) } };
};
