import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inputError } from "@carryover/errors";

/** The file in which a download describes itself. Its version is that of the whole folder's layout. */
export const recordName = "fetch.json";
export const recordVersion = 1;

function versionIn(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8")).version;
  } catch {
    // The data files stand on their own, so a damaged record is no reason to refuse them.
    return undefined;
  }
}

/** Refuses a folder that a later Carryover has laid out. */
export function requireKnownLayout(folder: string): void {
  const path = join(folder, recordName);
  const version = existsSync(path) ? versionIn(path) : undefined;
  if (typeof version === "number" && version > recordVersion) {
    throw inputError(
      `${path} is in version ${version} of its format, and this Carryover knows version ${recordVersion}. Update Carryover, or name another folder.`,
    );
  }
}
