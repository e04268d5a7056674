import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { CarryoverError, inputError } from "@carryover/errors";
import { requireKnownLayout } from "./fred/record.ts";
import { readInputFile } from "./input-file.ts";
import { requireFileSize } from "./limits.ts";
import { seriesIn } from "./read/read-series.ts";
import { type SeriesId, seriesIds } from "./series.ts";

/** The path of the file that holds each series. */
export type SeriesFiles = Partial<Record<SeriesId, string>>;

/** Backups and unfinished downloads. */
const leftover = /(~|\.(bak|old|orig|tmp|part|crdownload|download))$|:Zone\.Identifier$/i;

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/** The files of a folder whose names, in upper case, pass a test. A file has none. */
const filesIn = (location: string, test: (name: string) => boolean): string[] =>
  (isFile(location) ? [] : readdirSync(location).sort())
    .filter((name) => test(name.toUpperCase()) && !leftover.test(name))
    .map((name) => join(location, name))
    .filter(isFile);

/** The files of a folder that are named after a FRED id, in any case and with any extension. */
export const filesNamedAfter = (location: string, id: string): string[] =>
  filesIn(location, (name) => name.startsWith(`${id}.`));

/** By the names of its members where they tell, which is quick; else by the headings in them. */
async function seriesInZip(path: string): Promise<SeriesId[]> {
  const bytes = readInputFile(path);
  if (/\.zip$/i.test(path)) {
    const names = (await import("./read/formats/archive.ts")).memberNames(bytes, path);
    const named = seriesIds.filter((id) =>
      names.some((name) => basename(name).toUpperCase().startsWith(`${id}.`)),
    );
    if (named.includes("DGS1") && named.includes("CPIAUCNS")) return named;
  }
  return seriesIn(bytes, path);
}

/**
 * Finds `DGS1.*`, `CPIAUCNS.*` and `TB3MS.*` in a folder, in any case. A series without a file of its own is
 * looked for inside the folder's zips. `location` may also be a zip itself.
 */
export async function findSeriesFiles(location: string): Promise<SeriesFiles> {
  requireKnownLayout(location);
  const own = seriesIds.map((id) => filesNamedAfter(location, id));
  const zips = isFile(location) ? [location] : filesIn(location, (name) => /^[^.].*\.ZIP$/.test(name));
  const zipped: [path: string, held: SeriesId[]][] = [];
  const lacking = seriesIds.filter((_, at) => own[at].length === 0);
  for (const zip of lacking.length > 0 ? zips : []) {
    try {
      zipped.push([zip, await seriesInZip(zip)]);
    } catch (error) {
      // A zip that cannot be read matters only if a series that is required may be in it.
      if (!(error instanceof CarryoverError) || lacking.some((id) => id !== "TB3MS")) throw error;
    }
  }
  const files: SeriesFiles = {};
  for (const [at, id] of seriesIds.entries()) {
    const found =
      own[at].length > 0 ? own[at] : zipped.flatMap(([path, held]) => (held.includes(id) ? path : []));
    if (found.length > 1) {
      throw inputError(
        `${location} has ${found.length} files for ${id}: ${found.join(", ")}. Keep only one there.`,
      );
    }
    if (found.length === 0) continue;
    requireFileSize(found[0], statSync(found[0]).size);
    files[id] = found[0];
  }
  return files;
}
