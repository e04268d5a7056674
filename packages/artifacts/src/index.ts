export { databaseFile, standInFor } from "./database/format.ts";
export { type Query, withDatabase } from "./database/in-memory.ts";
export type { Batches } from "./database/load.ts";
export { type ParquetFile, type ParquetFiles, withParquetFiles } from "./database/parquet.ts";
export { type QueryResult, queryDatabase, queryToParquet } from "./database/query.ts";
export type { QueryValue } from "./database/values.ts";
export { buildDatabase, type Facts } from "./database/write.ts";
export { requireFolder } from "./files/destination.ts";
export { withFolderLock } from "./files/folder-lock.ts";
export { withLocalFolder } from "./files/temporary.ts";
export { installation } from "./installation.ts";
export type { NewFile } from "./publish/replace.ts";
export { saveFiles } from "./publish/save.ts";
export { Build } from "./run/build.ts";
export { compileQuickly } from "./run/engine.ts";
export type {
  ProgressEvent,
  PublishOptions,
  RunOptions,
  StageResult,
  StageState,
  StatusOptions,
} from "./run/options.ts";
export { runStages } from "./run/run-stages.ts";
export { stageStatus } from "./run/stage-status.ts";
export { type StreamOptions, streamStages } from "./run/stream-stages.ts";
export { type Pruned, type PruneOptions, pruneCache } from "./store/prune.ts";
export type { Product, Stage, Task, TaskInput } from "./task.ts";
