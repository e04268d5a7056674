import type { Table } from "@carryover/tables";

/** What a stage produces. */
export interface Product {
  tables?: Table[];
  /** Files for the output folder, by relative path with forward slashes. */
  files?: Record<string, string | Uint8Array>;
  /** Shown to the user on every run, whether the stage ran or was cached. */
  warnings?: string[];
}

/** What a stage reads. */
export interface TaskInput<Parameters> {
  parameters: Parameters;
  /** The tables of all its input stages, in the order of those stages. */
  tables: Table[];
  /** The files made by its input stages. */
  files: Record<string, Uint8Array>;
  /** The bytes of the outside files that it names, by label. */
  sources: Record<string, Uint8Array>;
  /** Tells the user how far a long task has come. */
  progress(message: string): void;
}

/** The `run` export of a module in a pipeline's `tasks` folder: a pure function of its input. */
export type Task<Parameters> = (input: TaskInput<Parameters>) => Product | Promise<Product>;

/** A node of a stage graph. */
export interface Stage {
  /** Unique in the graph. The part before a colon is its kind. */
  name: string;
  /** The file name, without extension, of its module in a pipeline's `tasks` folder. */
  task: string;
  /** JSON. Hold only what the task reads: all of it enters the cache key. */
  parameters?: unknown;
  /** Names of earlier stages. */
  inputs?: string[];
  /** Paths of outside files, by label. Their bytes enter the key; their paths do not. */
  sources?: Record<string, string>;
  /** Rough seconds of work, so that long stages start first. */
  cost?: number;
  /** Keeps it to the first thread while the others have work, so that large libraries are loaded and compiled once. */
  isPinned?: boolean;
}
