import type { Task } from "@carryover/artifacts";
import { type CalibrationSample, reportCalibration, scenarioText } from "@carryover/calibration";
import { calibrationPage } from "@carryover/pages";

/** Makes the files of a calibration from its refined model. */
export const run: Task<CalibrationSample> = async ({ parameters, files }) => {
  const calibration = reportCalibration(
    parameters,
    JSON.parse(new TextDecoder().decode(files["model.json"])),
  );
  const scenario = scenarioText(calibration);
  return {
    files: {
      ...(scenario && { "calibrate.toml": scenario }),
      ...(await calibrationPage(calibration)),
      "calibrate-results.json": `${JSON.stringify(calibration, null, 2)}\n`,
    },
  };
};
