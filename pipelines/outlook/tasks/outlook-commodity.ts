import type { Task } from "@carryover/artifacts";
import { type OutlookSample, reportOutlook } from "@carryover/forecasting";
import { resultFile } from "../result-file.ts";

/** One commodity's outlook and track record. */
export const run: Task<OutlookSample> = ({ parameters }) => ({
  files: { [resultFile(parameters.name)]: JSON.stringify(reportOutlook(parameters)) },
});
