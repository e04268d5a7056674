import { summariseCalibration } from "@carryover/calibration";
import { type CalibrationRun, type MarketSources, readMarket, runCalibration } from "@carryover/pipelines";
import type { CalibrateFlags } from "../commands/calibrate.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { withProgress } from "../progress.ts";
import { shellWord, warn } from "../terminal.ts";
import { cautions, linesOf, printSavedRun } from "./saved-run.ts";

function paragraphsOf({ document, files }: CalibrationRun): string[][] {
  const { sample, answer, estimates, verdict, scenario } = summariseCalibration(document);
  const rows = estimates.map((row) => [row.parameter, row.estimate, row.interval, row.unit]);
  const next = document.refined
    ? [
        "To start from those stocks:",
        `  carryover irf ${shellWord(files.scenario)} --availability ${document.refined.availability}`,
      ]
    : [];
  return [
    [document.name, sample],
    answer,
    linesOf({ header: ["parameter", "estimate", "95% interval", "unit"], rows, textColumns: 4 }),
    verdict,
    cautions(document.flags),
    [...scenario, ...next],
  ];
}

export async function calibrateCommand({
  out,
  cache,
  jobs,
  force,
  json,
  ...rest
}: CalibrateFlags): Promise<void> {
  const { sample, origin, readings, warnings } = await working(
    "Reading the balance sheet and the prices",
    () => readMarket(passedTo<MarketSources>()(rest)),
  );
  warn([...warnings, ...sample.warnings]);
  const run = await withProgress((onProgress) =>
    runCalibration(sample, { out, origin, cache, jobs, force, onProgress }),
  );
  printSavedRun(run, { name: "calibration", readings, json, paragraphsOf });
}
