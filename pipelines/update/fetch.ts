import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type NewFile, requireFolder, saveFiles } from "@carryover/artifacts";
import { type FetchedSeries, type FetchOptions, fetchSeries, isRecorded } from "@carryover/ingest";

/** Downloads series from FRED into a folder, all or none. What a file held before is kept in `previous/`. */
export async function fetchData(
  options: FetchOptions,
): Promise<{ series: FetchedSeries[]; warnings: string[] }> {
  const { folder } = options;
  requireFolder(folder);
  const { series, files, warnings } = await fetchSeries(options);
  const withPrevious = Object.entries(files).flatMap(([path, contents]): NewFile[] => {
    const before = existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined;
    const previous =
      before && String(before) !== contents ? [{ path: `previous/${path}`, contents: before }] : [];
    return [...previous, { path, contents }];
  });
  const isOurs = (path: string, hash: string): boolean => isRecorded(folder, path, hash);
  return { series, warnings: [...warnings, ...(await saveFiles(folder, withPrevious, { isOurs }))] };
}
