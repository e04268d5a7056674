export { type DataOptions, defaultDataFolder, rawFiles, readStages, shippedFiles } from "./data/folder.ts";
export { loadInput } from "./data/load-input.ts";
export { fitStages } from "./fit/stages.ts";
export {
  type Check,
  type Replication,
  type ReplicationOptions,
  replicate,
  replicationStatus,
} from "./replicate/replication.ts";
export { type Axis, cellCount, coordinates, parseAxes, parseShard, scenarioAt } from "./sweep/grid.ts";
export { sweepOutcome } from "./sweep/outcome.ts";
