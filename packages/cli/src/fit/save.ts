import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { setAside, writeAtomically } from "@carryover/artifacts";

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
  const shelf =
    inTheWay.length > 0
      ? setAside(
          folder,
          inTheWay.map((path) => basename(path)),
        )
      : undefined;
  for (const [path, bytes] of changed) writeAtomically(path, bytes);
  return shelf;
}
