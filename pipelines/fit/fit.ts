import type { FitDocument, FitSample } from "@carryover/fitting";
import { runAndSave, type SavedRun, type SaveOptions } from "../prices/saved-run.ts";
import { fitStages } from "./stages.ts";

const endings = { scenario: ".toml", page: ".html", history: "-history.csv", results: "-results.json" };

export type Fit = SavedRun<FitDocument, keyof typeof endings>;

/** Runs whatever part of a fit is not cached, and writes its files into the folder `fit` of `out`. */
export const runFit = (sample: FitSample, options: SaveOptions): Promise<Fit> =>
  runAndSave({ command: "fit", labels: sample.labels, endings }, fitStages(sample), options);
