import type { Task } from "@carryover/artifacts";
import { inputTables, readQuarterlyInput, type SeriesId } from "@carryover/ingest";

export interface ReadSeriesParameters {
  series: SeriesId;
  fileName: string;
  column?: string;
}

/** Takes the quarterly means of the raw file `sources.file`. */
export const run: Task<ReadSeriesParameters> = async ({ parameters, sources }) => {
  const { series, fileName, column } = parameters;
  const columnOption = `--${series === "CPIAUCNS" ? "cpi" : "yield"}-column, or change its heading to ${series}`;
  const input = await readQuarterlyInput(sources.file, fileName, series, { column, columnOption });
  return { tables: inputTables(input), warnings: input.warnings };
};
