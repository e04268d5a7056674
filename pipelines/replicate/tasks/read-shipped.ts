import type { Task } from "@carryover/artifacts";
import { inputTables, readShipped, type SeriesId } from "@carryover/ingest";

/** Takes one series from the quarterly table that ships with the package. */
export const run: Task<{ series: SeriesId }> = ({ parameters, sources: { table, provenance } }) => {
  const input = readShipped({ table, provenance }, parameters.series);
  return { tables: inputTables(input), warnings: input.warnings };
};
