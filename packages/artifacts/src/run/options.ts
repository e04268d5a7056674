import type { Table } from "@carryover/tables";
import type { Stage } from "../task.ts";

export interface PublishOptions {
  /** The output folder. It gets every stage's files, `manifest.json` and the database. */
  out: string;
  /** Selects the stages whose tables go into `results.duckdb`. Without it there is no database. */
  database?: (stage: Stage) => boolean;
  /** JSON to record in the manifest, such as the user's settings. */
  settings?: unknown;
}

export interface StatusOptions {
  /** The cache folder. */
  cache: string;
  /** Names the kind of run. Reasons compare with the last run of this label, and pruning spares it. */
  label?: string;
  /** Treat every stage as stale. */
  force?: boolean;
  publish?: PublishOptions;
  /** The folder with `worker.js`, `code.json` and each `task-NAME.js`. Defaults to the package's `dist`. */
  build?: string;
}

export interface RunOptions extends StatusOptions {
  /** Worker threads. Defaults to the number of processors, up to 8. */
  jobs?: number;
  onProgress?: (event: ProgressEvent) => void;
}

/** `done` counts finished stages, cached ones too. A stream of stages may not know its `total`. */
export type ProgressEvent = { name: string; done: number; total?: number } & (
  | { type: "started"; reason: string }
  | { type: "message"; message: string }
  | { type: "ran"; seconds: number }
  | { type: "cached" }
);

export interface StageResult {
  name: string;
  status: "ran" | "cached";
  reason: string;
  warnings: string[];
  /** The paths of its files. */
  files: string[];
  /** Reads one of its files from the cache, without loading Arrow. */
  file(path: string): Uint8Array;
  /** Reads its tables from the cache. */
  tables(): Promise<Table[]>;
}

export interface StageState {
  name: string;
  status: "fresh" | "stale";
  reason: string;
}

export const defaultLabel = "stages";
