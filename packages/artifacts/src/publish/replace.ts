import { constants, copyFileSync, existsSync, lstatSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listed } from "@carryover/text";
import { examineDatabase, isOpenForWriting } from "../database/examine.ts";
import { standInFor } from "../database/format.ts";
import { hashOfFile } from "../files/file-hash.ts";
import { removingAfter } from "../files/interrupt.ts";
import { temporaryPath } from "../files/temporary.ts";
import { type Changes, changeFolder, FileInUse } from "../files/transaction.ts";
import { hashOf } from "../hash.ts";

export interface NewFile {
  /** Relative to its folder, with forward slashes. */
  path: string;
  contents: string | Uint8Array | { copyOf: string };
}

export interface Rules {
  /** Whether a file with this hash may be overwritten or removed. */
  isOurs(path: string, hash: string): boolean;
  /** Earlier outputs that are no longer made. Those that are ours go. */
  obsolete?: readonly string[];
  /** Whether the old files belong together, so that all are set aside if one must be. */
  together?: boolean;
}

export interface Replaced {
  warnings: string[];
  /** Whether an old database stayed, because it holds the same results and is in the user's hands. */
  isDatabaseKept: boolean;
}

export const hashOfContents = ({ contents }: NewFile): string =>
  typeof contents === "object" && "copyOf" in contents
    ? String(hashOfFile(contents.copyOf))
    : hashOf(contents);

const isDatabase = (path: string): boolean => path.endsWith(".duckdb");

/** Where a file is written before it takes its name: on the same disk, and in no folder that a failure would leave. */
const existingFolderOf = (path: string): string =>
  existsSync(dirname(path)) ? dirname(path) : existingFolderOf(dirname(path));

/** Why each old file must be set aside. */
type Concerns = Map<string, string>;

/**
 * Decides about an old database, and returns whether it stays. Its write-ahead log never stays without it, as DuckDB
 * would apply that to the new file.
 */
async function judgeDatabase(
  folder: string,
  path: string,
  fresh: { file: string; path: string },
  { isOurs }: Rules,
  concerns: Concerns,
): Promise<boolean> {
  const [whole, log] = [join(folder, path), `${path}.wal`];
  const [hash, hasLog] = [hashOfFile(whole), existsSync(join(folder, log))];
  if (hash !== undefined) {
    let found = isOurs(path, hash) && !hasLog ? undefined : await examineDatabase(whole);
    let concern = found?.concern;
    // What that program saves later goes to the old file, which must therefore keep a name.
    if (!concern && (await isOpenForWriting(whole, fresh.file)))
      concern = "is open for writing in another program";
    if (concern) {
      found ??= await examineDatabase(whole);
      const isCurrent =
        path === fresh.path && found.checksum === (await examineDatabase(fresh.file)).checksum;
      if (found.checksum && isCurrent) return true;
      concerns.set(path, concern);
    }
  }
  if (hasLog) concerns.set(log, concerns.has(path) ? "" : "was left over");
  return false;
}

function warningsAbout(concerns: Concerns, shelf: string): string[] {
  return [...new Set(concerns.values())].filter(Boolean).map((concern) => {
    const paths = [...concerns].filter(([, other]) => other === concern).map(([path]) => path);
    return `Moved ${listed(paths)} to ${shelf}: ${paths.length > 1 ? "each" : "it"} ${concern}.`;
  });
}

/**
 * The one way in which files reach a user's folder, which the caller has locked. All are written under temporary names
 * before any is renamed, in their order, and a failure changes nothing. What is in the way and not ours is set aside.
 */
export function replaceFiles(folder: string, files: readonly NewFile[], rules: Rules): Promise<Replaced> {
  const { isOurs, obsolete = [], together = false } = rules;
  return removingAfter(async (passing) => {
    const spareName = (path: string): string => passing(temporaryPath(existingFolderOf(join(folder, path))));
    const concerns: Concerns = new Map();
    const put: Changes["put"] = [];
    const remove = obsolete.filter((path) => {
      const whole = join(folder, path);
      return lstatSync(whole, { throwIfNoEntry: false })?.isFile() && isOurs(path, String(hashOfFile(whole)));
    });
    let isDatabaseKept = false;
    for (const file of files) {
      const { path, contents } = file;
      const found = hashOfFile(join(folder, path));
      if (!isDatabase(path) && found !== undefined && found === hashOfContents(file)) continue;
      const temporary = spareName(path);
      if (typeof contents === "object" && "copyOf" in contents)
        copyFileSync(contents.copyOf, temporary, constants.COPYFILE_FICLONE);
      else writeFileSync(temporary, contents);

      if (isDatabase(path)) {
        const [standIn, fresh] = [standInFor(path), { file: temporary, path }];
        await judgeDatabase(folder, standIn, fresh, rules, concerns);
        if (!concerns.has(standIn) && existsSync(join(folder, standIn))) remove.push(standIn);
        isDatabaseKept = await judgeDatabase(folder, path, fresh, rules, concerns);
        if (isDatabaseKept) continue;
      } else if (found !== undefined && found !== hashOf("") && !isOurs(path, found)) {
        concerns.set(path, "was edited, or Carryover has no record of writing it");
      }
      put.push({ temporary, path });
    }
    if (together && concerns.size > 0) {
      for (const { path } of put)
        if (existsSync(join(folder, path)) && !concerns.has(path)) concerns.set(path, "");
    }

    try {
      const shelf = changeFolder(folder, { setAside: [...concerns.keys()], remove, put }, spareName);
      return { warnings: warningsAbout(concerns, shelf), isDatabaseKept };
    } catch (error) {
      const busy = files.find(({ path }) => error instanceof FileInUse && error.path === join(folder, path));
      if (!busy || !isDatabase(busy.path) || busy.path.endsWith(".new.duckdb")) throw error;
      const path = standInFor(busy.path);
      const outcome = await replaceFiles(
        folder,
        files.map((file) => (file === busy ? { ...file, path } : file)),
        rules,
      );
      const warning = `${join(folder, busy.path)} is open in another program, so the results are in ${path} beside it. Close it and run again.`;
      return { warnings: [...outcome.warnings, warning], isDatabaseKept: false };
    }
  });
}
