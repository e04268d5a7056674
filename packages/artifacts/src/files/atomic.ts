import { renameSync, writeFileSync } from "node:fs";
import { remove } from "./interrupt.ts";
import { beginNativeWork } from "./native-work.ts";
import { temporaryPath } from "./temporary.ts";

/** Writes in the folder `staging`, on the same disk, and then renames. Both folders must exist. */
export function writeThrough(staging: string, path: string, data: string | Uint8Array): void {
  const temporary = temporaryPath(staging);
  const end = beginNativeWork();
  try {
    writeFileSync(temporary, data);
    renameSync(temporary, path);
  } catch (error) {
    remove(temporary);
    throw error;
  } finally {
    end();
  }
}
