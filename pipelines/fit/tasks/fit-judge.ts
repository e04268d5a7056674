import { serialize } from "node:v8";
import type { Task } from "@carryover/artifacts";
import { judgeFit } from "@carryover/fitting";
import { drawFit } from "@carryover/pages";
import { readRounds } from "../findings-files.ts";

/** Judges and draws the fit's own problem, while its rivals are still being searched. */
export const run: Task<Parameters<typeof judgeFit>[0]> = async ({ parameters, files }) => {
  const judgement = await judgeFit(parameters, readRounds(files, parameters.problem));
  // JSON would turn a number that is not finite into null.
  return { files: { judgement: serialize(judgement), figures: JSON.stringify(await drawFit(judgement)) } };
};
