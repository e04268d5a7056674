import { mkdirSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";

/** Moves files that may be the user's out of the way, to a new `replaced/N` in their folder, and returns it. */
export function setAside(folder: string, paths: string[]): string {
  let number = 1;
  // Making the folder is what claims it, so two processes cannot share one.
  while (mkdirSync(join(folder, "replaced", String(number)), { recursive: true }) === undefined) number++;
  const shelf = join(folder, "replaced", String(number));
  for (const path of paths) {
    mkdirSync(dirname(join(shelf, path)), { recursive: true });
    renameSync(join(folder, path), join(shelf, path));
  }
  return shelf;
}
