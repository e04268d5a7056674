import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

/** A built checkout, and its explorer's computation as a module. */
export interface Version {
  name: string;
  folder: string;
  explorer?: string;
}

export interface Versions {
  own: Version;
  other?: Version;
}

export const binOf = ({ folder }: Version): string => join(folder, "bin", "carryover.js");

/** A file among the third-party reference data, if it is there. */
export function referenceFileOf({ folder }: Version, path: string): string | undefined {
  const file = resolve(folder, process.env.CARRYOVER_TEST_DATA ?? "../shared", "data", path);
  return existsSync(file) ? file : undefined;
}

export const pinkSheetOf = (version: Version): string | undefined =>
  referenceFileOf(version, "commodities/CMO-Historical-Data-Monthly.xlsx");
