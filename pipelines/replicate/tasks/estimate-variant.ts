import type { Task } from "@carryover/artifacts";
import { optional } from "../optional.ts";
import { type EstimateParameters, run as estimate } from "./estimate.ts";

/** The estimate under other choices than the run's own. */
export const run: Task<EstimateParameters> = (input) =>
  optional(`The variant "${input.parameters.variant}"`, () => estimate(input));
