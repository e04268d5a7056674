import type { Task } from "@carryover/artifacts";
import { type BalanceSheet, calibratedModel } from "@carryover/calibration";

/** Finds and checks the model of a balance sheet. */
export const run: Task<BalanceSheet> = async ({ parameters, progress }) => ({
  files: { "model.json": JSON.stringify(await calibratedModel(parameters, progress)) },
});
