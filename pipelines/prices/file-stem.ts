import { readFileSync, realpathSync } from "node:fs";
import { join, parse, relative, sep } from "node:path";
import type { NewFile } from "@carryover/artifacts";

/** What a run's results call it, and the file that they say its prices came from. */
export interface RunLabels {
  name: string;
  source: string;
}

/** Where a run's prices came from. */
export interface Origin {
  file: string;
  /** The series' name in the file, and the conditions that chose its rows. */
  series: string;
  where: string[];
  /** Any further series that make the run what it is. */
  others?: { file: string; series: string }[];
  /** Whether the user gave the run its name. */
  isNamed: boolean;
}

/** Beside the results: for each stem, the prices that its files came from. */
export const originsFolder = ".origins";

/** A name as part of a file's name on any system, and never that of the explorer, which runs share. */
export function fileStem(name: string): string {
  const words = name
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["prices"];
  const stem = [...words.join("-")].slice(0, 50).join("");
  return /^(con|prn|aux|nul|com\d|lpt\d|explorer)$/.test(stem) ? `${stem}-prices` : stem;
}

/** The object in a JSON file; an empty one if the file holds anything else, and none if there is no file. */
function objectIn(path: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? undefined : {};
  }
}

/** A pipe, such as /dev/stdin, has no real path. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/**
 * The stem of a run's files in an existing folder, and the record of their origin, to be saved with them. The stem is the
 * run's name, unless the user did not choose that and it holds the results of other prices.
 */
export function chooseStem(
  folder: string,
  resultsEnding: string,
  { name, source }: RunLabels,
  { file, series, where, others, isNamed }: Origin,
): { stem: string; record: NewFile; warnings: string[] } {
  // Relative, so that a project can be moved or copied with its results.
  const pathOf = (own: string): string => relative(realPath(folder), realPath(own)).split(sep).join("/");
  const further = others?.map((other) => ({ ...other, file: pathOf(other.file) }));
  const origin = { format: 1, file: pathOf(file), source, series, where: where.toSorted(), others: further };
  const recordOf = (stem: string): string => `${originsFolder}/${stem}.json`;
  function isTaken(stem: string): boolean {
    const results = objectIn(join(folder, stem + resultsEnding));
    if (!results) return false;
    const recorded = objectIn(join(folder, recordOf(stem)));
    // Results that were saved without a record tell only their file's name and their own.
    if (!recorded) return results.source !== source || results.name !== name;
    return JSON.stringify(recorded) !== JSON.stringify(origin);
  }
  const [plain, longer] = [fileStem(name), fileStem(`${parse(file).name} ${name}`)];
  let stem = plain;
  for (let count = 1; !isNamed && isTaken(stem); count++) stem = count > 1 ? `${longer}-${count}` : longer;
  const warning = `${join(folder, plain)}.* hold the results of other ${others ? "data" : "prices"}, so these are in ${stem}.* beside them. To choose the name, give --name.`;
  return {
    stem,
    record: { path: recordOf(stem), contents: `${JSON.stringify(origin, null, 2)}\n` },
    warnings: stem === plain ? [] : [warning],
  };
}
