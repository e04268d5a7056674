import type { Task } from "@carryover/artifacts";
import { inputTables, type ReadOptions, readQuarterlyInput, type SeriesId } from "@carryover/ingest";

export interface ReadSeriesParameters extends ReadOptions {
  series: SeriesId;
  fileName: string;
}

/** Takes the quarterly means of the raw file `sources.file`. */
export const run: Task<ReadSeriesParameters> = async ({ parameters, sources }) => {
  const { series, fileName, ...selection } = parameters;
  const input = await readQuarterlyInput(sources.file, fileName, series, selection);
  return { tables: inputTables(input), warnings: input.warnings };
};
