import type { FitData, FitSample, FitSettings } from "@carryover/fitting";
import { readSample, type SampleSources, type SavedRun, type SaveOptions } from "@carryover/pipelines";
import type { FittedFlags } from "../commands/fit.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { withProgress } from "../progress.ts";
import { warn } from "../terminal.ts";
import { printSavedRun } from "./saved-run.ts";

/** What sets apart a command that fits prices. */
interface FittedCommand<Sample, Run> {
  name: string;
  sampleOf(data: FitData, settings: Omit<FitSettings, "trend">): Sample;
  run(sample: Sample, options: SaveOptions): Promise<Run>;
  /** Besides those of reading and saving. */
  warningsOf?(run: Run, unused: string[]): string[];
  /** Each is a list of lines. */
  paragraphsOf(run: Run): string[][];
}

/** Reads the files, runs the stages with progress, and prints the result and the paths of its files. */
export async function runFitted<Sample extends FitSample, Run extends SavedRun<object, string>>(
  flags: FittedFlags,
  { name, sampleOf, run, warningsOf, paragraphsOf }: FittedCommand<Sample, Run>,
): Promise<void> {
  const {
    cv,
    depreciation,
    relativeCost,
    exposure,
    states,
    starts,
    set,
    out,
    cache,
    jobs,
    force,
    json,
    ...rest
  } = flags;
  const settings = { cv, depreciation, relativeCost, exposure, states, starts, set };
  const { sample, origin, readings, warnings, unused } = await working(`Reading ${flags.prices}`, () =>
    readSample(passedTo<SampleSources>()(rest), (data) => sampleOf(data, settings)),
  );

  warn([...warnings, ...sample.warnings]);
  const result = await withProgress((onProgress) =>
    run(sample, { out, origin, cache, jobs, force, onProgress }),
  );
  warn(warningsOf?.(result, unused) ?? []);
  printSavedRun(result, { name, readings, json, paragraphsOf });
}
