import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { writeAtomically } from "@carryover/artifacts";

/** A name as part of a file's name on any system. */
export function fileStem(name: string): string {
  const words = name
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["prices"];
  const stem = [...words.join("-")].slice(0, 50).join("");
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-prices` : stem;
}

/**
 * Writes the files into a folder. What is there under the same names and differs, be it another fit or the user's
 * edit, is first moved to a new `replaced/N`, which is returned.
 */
export function saveKeepingOld(
  folder: string,
  files: [path: string, bytes: Uint8Array][],
): string | undefined {
  const changed = files.filter(([path, bytes]) => !existsSync(path) || !readFileSync(path).equals(bytes));
  const inTheWay = changed.map(([path]) => path).filter((path) => existsSync(path));
  let shelf: string | undefined;
  for (let number = 1; inTheWay.length > 0 && shelf === undefined; number++) {
    const candidate = join(folder, "replaced", String(number));
    if (mkdirSync(candidate, { recursive: true }) === undefined) continue;
    shelf = candidate;
    for (const path of inTheWay) renameSync(path, join(candidate, basename(path)));
  }
  for (const [path, bytes] of changed) writeAtomically(path, bytes);
  return shelf;
}
