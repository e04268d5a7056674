import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { remove } from "./interrupt.ts";
import { removeLeftovers, temporaryPath } from "./temporary.ts";

/** Writes in the folder `staging`, on the same disk, and then renames. Both folders must exist. */
export function writeThrough(staging: string, path: string, data: string | Uint8Array, flush = false): void {
  const temporary = temporaryPath(staging);
  try {
    writeFileSync(temporary, data, { flush });
    renameSync(temporary, path);
  } catch (error) {
    remove(temporary);
    throw error;
  }
}

/** Writes a file, and its folder if need be. Whatever happens, `path` holds the old bytes or all the new. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  removeLeftovers(dirname(path));
  writeThrough(dirname(path), path, data, true);
}
