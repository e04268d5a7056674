import type { Task } from "@carryover/artifacts";
import { formatShipped, readQuarterlyInput, type SeriesId, seriesIds } from "@carryover/ingest";

// For refresh.mjs, which can load only built tasks.
export { defaultDataFolder, findDataFiles } from "../../data/folder.ts";

/** Makes the shipped table and its provenance from the three raw files, which `sources` holds by series. */
export const run: Task<{ fileNames: Record<SeriesId, string> }> = async ({ parameters, sources }) => {
  const inputs = await Promise.all(
    seriesIds.map(async (id) => {
      const [bytes, fileName] = [sources[id], parameters.fileNames[id]];
      return { bytes, fileName, input: await readQuarterlyInput(bytes, fileName, id) };
    }),
  );
  const { table, provenance } = formatShipped(inputs);
  return {
    files: { "quarterly.csv": table, "provenance.json": provenance },
    warnings: inputs.flatMap(({ input }) => input.warnings),
  };
};
