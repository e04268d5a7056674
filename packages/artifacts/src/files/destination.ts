import { lstatSync, readlinkSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { inputError } from "@carryover/errors";
import { codeOf } from "./read.ts";

/** Refuses a path that neither is a folder nor can become one, so that no work is done in vain. */
export function requireFolder(folder: string): void {
  for (let path = folder; resolve(path) !== dirname(resolve(path)); path = dirname(path)) {
    try {
      if (statSync(path).isDirectory()) return;
      throw inputError(`${path} is a file, and a folder is needed there. Move it, or name another folder.`);
    } catch (error) {
      if (!["ENOENT", "ENOTDIR", "ELOOP"].includes(codeOf(error))) throw error;
      if (codeOf(error) === "ENOENT" && lstatSync(path, { throwIfNoEntry: false })) {
        throw inputError(
          `${path} is a link to ${readlinkSync(path)}, which does not exist. Create that, or name another folder.`,
        );
      }
      if (dirname(path) === path) throw error;
    }
  }
}
