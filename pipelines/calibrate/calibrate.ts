import type { Stage } from "@carryover/artifacts";
import type { Calibration, CalibrationSample } from "@carryover/calibration";
import { runAndSave, type SavedRun, type SaveOptions } from "../prices/saved-run.ts";

const endings = { scenario: ".toml", page: ".html", results: "-results.json" };

/** Its files include a scenario only if the document does. */
export type CalibrationRun = SavedRun<Calibration, keyof typeof endings>;

/** The refinement knows only the numbers of the balance sheet, so renaming a market does not repeat it. */
const stagesOf = (sample: CalibrationSample): Stage[] => [
  { name: "refine", task: "calibrate-refine", parameters: sample.sheet, cost: 2 },
  { name: "report", task: "calibrate-report", parameters: sample, inputs: ["refine"] },
];

/** Runs whatever part of a calibration is not cached, and writes its files into the folder `calibrate` of `out`. */
export const runCalibration = (sample: CalibrationSample, options: SaveOptions): Promise<CalibrationRun> =>
  runAndSave({ command: "calibrate", labels: sample.labels, endings }, stagesOf(sample), options);
