export { type DataOptions, defaultDataFolder, rawFiles, readStages, shippedFiles } from "./data-folder.ts";
export { estimateRate, type RateEstimate } from "./rate-estimate.ts";
export {
  type Check,
  type Replication,
  type ReplicationOptions,
  replicate,
  replicationStatus,
} from "./replication/replication.ts";
export { sweepOutcome } from "./sweep-outcome.ts";
