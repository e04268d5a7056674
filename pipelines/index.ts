export { type CalibrationRun, runCalibration } from "./calibrate/calibrate.ts";
export { exampleFiles, exampleNames } from "./calibrate/example-files.ts";
export { type MarketSources, readMarket } from "./calibrate/read-market.ts";
export { type DataOptions, defaultDataFolder, rawFiles, readStages, shippedFiles } from "./data/folder.ts";
export { loadInput } from "./data/load-input.ts";
export { rateWarnings } from "./data/rate-warnings.ts";
export { type Fit, runFit } from "./fit/fit.ts";
export { readSample, type SampleSources } from "./fit/read-sample.ts";
export { type Forecast, runForecast } from "./forecast/forecast.ts";
export { type Outlooks, runOutlook } from "./outlook/outlook.ts";
export { type OutlookSources, readOutlookSamples } from "./outlook/read-samples.ts";
export type { SavedRun, SaveOptions } from "./prices/saved-run.ts";
export {
  type Check,
  type Replication,
  type ReplicationOptions,
  replicate,
  replicationStatus,
} from "./replicate/replication.ts";
export { paperSettings } from "./replicate/settings.ts";
export { parseAxes, parseShard, parseShardCount, shardRanges, sweepWarnings } from "./sweep/grid.ts";
export { joinShards, missingShards } from "./sweep/join.ts";
export { runSweep } from "./sweep/sweep.ts";
export { type Comparison, compareFolders } from "./update/diff/compare.ts";
export type { Move, TableChange } from "./update/diff/table-change.ts";
export { fetchData } from "./update/fetch.ts";
