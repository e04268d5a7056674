export { type DataOptions, defaultDataFolder, rawFiles, readStages, shippedFiles } from "./data-folder.ts";
export { estimateRate, type RateEstimate } from "./rate-estimate.ts";
