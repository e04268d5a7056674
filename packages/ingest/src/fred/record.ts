import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inputError } from "@carryover/errors";
import { fredNotice } from "./connection.ts";

/** The file in which a download describes itself. Its version is that of the whole folder's layout. */
export const recordName = "fetch.json";
export const recordVersion = 1;

function recordIn(folder: string): { version?: unknown; notice?: unknown; series?: unknown } {
  try {
    return Object(JSON.parse(readFileSync(join(folder, recordName), "utf8")));
  } catch {
    // The data files stand on their own, so a missing or damaged record is no reason to refuse them.
    return {};
  }
}

/** Whether the folder's record shows that a download wrote this very file. */
export function isRecorded(folder: string, file: string, hash: string): boolean {
  const { notice, series } = recordIn(folder);
  if (notice !== fredNotice || !Array.isArray(series)) return false;
  return file === recordName || series.some((saved) => saved?.file === file && saved.sha256 === hash);
}

/** Refuses a folder that a later Carryover has laid out. */
export function requireKnownLayout(folder: string): void {
  const path = join(folder, recordName);
  const { version } = recordIn(folder);
  if (typeof version === "number" && version > recordVersion) {
    throw inputError(
      `${path} is in version ${version} of its format, and this Carryover knows version ${recordVersion}. Update Carryover, or name another folder.`,
    );
  }
}
