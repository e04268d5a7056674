import type { Task } from "@carryover/artifacts";
import { calibrateActivity } from "@carryover/estimation";
import { results } from "@carryover/tables";

/** Calibrates economic activity to the baseline estimate of the rate. */
export const run: Task<unknown> = ({ tables }) => {
  const baseline = results.estimates.rows(tables).find(({ variant }) => variant === "baseline");
  if (!baseline) throw new Error('The activity stage needs the "baseline" estimate among its inputs.');
  const calibration = calibrateActivity({ ratePersistence: baseline.persistence });
  return { tables: [results.activityCalibration.fromRows([calibration])] };
};
