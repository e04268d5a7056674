import { join } from "node:path";
import { inputError } from "@carryover/errors";
import { requireFolder } from "../files/destination.ts";
import { withFolderLock } from "../files/folder-lock.ts";
import { jsonObjectIn } from "../files/read.ts";
import { removeLeftovers } from "../files/temporary.ts";
import { hashOfContents, type NewFile, type Rules, replaceFiles } from "./replace.ts";

/** Holds the hash of each file that Carryover wrote in a folder. A replication's manifest does so for its own. */
const recordFile = ".carryover-files.json";
const recordFormat = 1;

export interface SaveOptions extends Partial<Rules> {
  /** A file that the user named as the output, with an extension that fits. It is replaced, whoever wrote it. */
  named?: string;
}

/** Writes a command's files into a folder, all or none, and destroys nothing of the user's. Returns any warnings. */
export async function saveFiles(
  folder: string,
  files: readonly NewFile[],
  { named, isOurs, obsolete = [], together }: SaveOptions = {},
): Promise<string[]> {
  requireFolder(folder);
  removeLeftovers(folder);
  const warnings: string[] = [];
  await withFolderLock(folder, async () => {
    const { generator, format, outputs } = jsonObjectIn(join(folder, recordFile));
    if (generator === "carryover" && Number(format) > recordFormat)
      throw inputError(`${folder} was written by a newer Carryover. Upgrade, or name another folder.`);
    const known = new Map(Object.entries(generator === "carryover" ? Object(outputs) : {}));
    // A database vouches for itself.
    const recorded = files.filter(({ path }) => path !== named && !path.endsWith(".duckdb"));
    const hashes = new Map([...known, ...recorded.map((file) => [file.path, hashOfContents(file)] as const)]);
    for (const path of obsolete) hashes.delete(path);
    const sorted = Object.fromEntries([...hashes].sort(([a], [b]) => (a < b ? -1 : 1)));
    const record = JSON.stringify({ generator: "carryover", format: recordFormat, outputs: sorted }, null, 2);
    const replaced = await replaceFiles(
      folder,
      recorded.length > 0 ? [...files, { path: recordFile, contents: `${record}\n` }] : files,
      {
        isOurs: (path, hash) =>
          path === recordFile
            ? generator === "carryover"
            : path === named || known.get(path) === hash || isOurs?.(path, hash) === true,
        obsolete,
        together,
      },
    );
    warnings.push(...replaced.warnings);
  });
  return warnings;
}
