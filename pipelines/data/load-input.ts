import { inputError } from "@carryover/errors";
import {
  type QuarterlyInput,
  readInputFile,
  readQuarterlyInput,
  readShipped,
  type SeriesId,
} from "@carryover/ingest";
import { rawFiles, shippedFiles } from "./folder.ts";

export interface InputChoice {
  file?: string;
  column?: string;
  /** The option that names the column, for messages. */
  columnOption?: string;
  /** The folder named by `--data`. */
  data?: string;
}

/** A yield or the CPI from the file named, else from `--data` or data/raw, else from the shipped table. */
export async function loadInput(
  id: SeriesId,
  { file, column, columnOption = `a heading of ${id} in the file`, data }: InputChoice,
): Promise<QuarterlyInput> {
  const path = file ?? (await rawFiles({ data }, [id]))?.[id];
  if (path !== undefined) return readQuarterlyInput(readInputFile(path), path, id, { column, columnOption });
  if (column !== undefined) {
    throw inputError(`${columnOption} names a column, but no file was given. Name the file too.`);
  }
  const { table, provenance } = shippedFiles();
  return readShipped({ table: readInputFile(table), provenance: readInputFile(provenance) }, id);
}
