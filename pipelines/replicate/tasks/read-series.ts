import type { Task } from "@carryover/artifacts";
import { inputTables, type ReadOptions, readQuarterlyInput, type SeriesId } from "@carryover/ingest";

export interface ReadSeriesParameters extends ReadOptions {
  series: SeriesId;
  fileName: string;
}

/** Takes the quarterly means of the raw file `sources.file`. */
export const run: Task<ReadSeriesParameters> = async ({ parameters, sources }) => {
  const { series, fileName, ...selection } = parameters;
  const flag = { DGS1: "--yield-column", CPIAUCNS: "--cpi-column", TB3MS: undefined }[series];
  const columnOption = flag && `${flag}, or change its heading to ${series}`;
  const input = await readQuarterlyInput(sources.file, fileName, series, { ...selection, columnOption });
  return { tables: inputTables(input), warnings: input.warnings };
};
