import { inputError, message, option } from "@carryover/errors";
import {
  type QuarterlyInput,
  type ReadOptions,
  readInputFile,
  readQuarterlyInput,
  readShipped,
  roles,
  type SeriesId,
} from "@carryover/ingest";
import { rawFiles, shippedFiles } from "./folder.ts";

export interface InputChoice extends ReadOptions {
  file?: string;
  /** The folder named by `--data`. */
  data?: string;
}

export function loadShipped(id: SeriesId): QuarterlyInput {
  const { table, provenance } = shippedFiles();
  return readShipped({ table: readInputFile(table), provenance: readInputFile(provenance) }, id);
}

/** A yield or the CPI from the file named, else from `--data` or data/raw, else from the shipped table. */
export async function loadInput(
  id: SeriesId,
  { file, data, ...selection }: InputChoice,
): Promise<QuarterlyInput> {
  const path = file ?? (await rawFiles({ data }, [id]))?.[id];
  if (path !== undefined) return readQuarterlyInput(readInputFile(path), path, id, selection);
  if (selection.column !== undefined || selection.where) {
    const stray = option(`${roles[id]}${selection.where ? "Where" : "Column"}`);
    throw inputError(message`${stray} names a column, but no file was given. Name the file too.`);
  }
  return loadShipped(id);
}
