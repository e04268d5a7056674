import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inputError } from "@carryover/errors";
import { fredNotice } from "./connection.ts";

/** The file in which a download describes itself. Its version is that of the whole folder's layout. */
export const recordName = "fetch.json";
const recordVersion = 1;

function recordIn(folder: string): {
  version?: unknown;
  notice?: unknown;
  vintage?: unknown;
  series?: unknown;
} {
  try {
    return Object(JSON.parse(readFileSync(join(folder, recordName), "utf8")));
  } catch {
    // The data files stand on their own, so a missing or damaged record is no reason to refuse them.
    return {};
  }
}

/** What the record says of one series. */
export interface SavedSeries {
  series: string;
  file: string;
  observations: number;
  firstDate: string;
  lastDate: string;
  sha256: string;
}

/** The folder's record once some series are saved. It keeps what it says of the others, each with its own vintage. */
export function recordWith(folder: string, saved: SavedSeries[], vintage: string | null): string {
  const before = recordIn(folder);
  const others = (before.notice === fredNotice && Array.isArray(before.series) ? before.series : [])
    .filter((entry) => entry?.series && !saved.some(({ series }) => series === entry.series))
    .map((entry) => ({ vintage: before.vintage ?? null, ...entry }));
  const series = [...saved.map((entry) => ({ ...entry, vintage })), ...others];
  return `${JSON.stringify({ version: recordVersion, notice: fredNotice, vintage, series }, null, 2)}\n`;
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
