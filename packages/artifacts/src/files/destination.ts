import { lstatSync, mkdirSync, readlinkSync, rmdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { inputError } from "@carryover/errors";
import { codeOf } from "./read.ts";
import { temporaryPath } from "./temporary.ts";

/** The folder itself if it exists, or else the nearest one above it. Refuses a file or a broken link on the way. */
function existingFolder(folder: string): string {
  for (let path = folder; ; path = dirname(path)) {
    try {
      if (statSync(path).isDirectory()) return path;
      throw inputError(`${path} is a file, and a folder is needed there. Move it, or name another folder.`);
    } catch (error) {
      if (!["ENOENT", "ENOTDIR", "ELOOP", "EACCES"].includes(codeOf(error))) throw error;
      if (codeOf(error) === "ENOENT" && lstatSync(path, { throwIfNoEntry: false })) {
        throw inputError(
          `${path} is a link to ${readlinkSync(path)}, which does not exist. Create that, or name another folder.`,
        );
      }
      if (dirname(path) === path) throw error;
    }
  }
}

const obstacles: Record<string, string> = {
  EACCES: "you have no permission to write in",
  EPERM: "you have no permission to write in",
  EROFS: "the disk is read-only at",
  ENOENT: "the system allows no new file in",
};

/**
 * Refuses a path that is not a folder in which files can be written and cannot become one, so that no work is done in
 * vain. With `mayBeReadOnly`, any folder that exists will do.
 */
export function requireFolder(folder: string, { mayBeReadOnly = false } = {}): void {
  const existing = existingFolder(folder);
  if (mayBeReadOnly && existing === folder) return;
  // Only trying tells: permission bits say nothing of a read-only disk, or of a server that distrusts root.
  const trial = temporaryPath(existing);
  try {
    mkdirSync(trial);
  } catch (error) {
    const obstacle = obstacles[codeOf(error)];
    if (!obstacle) throw error;
    throw inputError(`${folder} cannot be written: ${obstacle} ${resolve(existing)}. Name another folder.`);
  }
  rmdirSync(trial);
}
