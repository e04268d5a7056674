import {
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { CarryoverError } from "@carryover/errors";
import { codeOf, ifPossible } from "./read.ts";

/** A file that cannot be moved, as on Windows while another program has it open. */
export class FileInUse extends CarryoverError {
  readonly path: string;

  constructor(path: string) {
    super(
      "computation",
      `${path} is open in another program, or protected. Close it and run again. No file was changed.`,
    );
    this.path = path;
  }
}

export interface Changes {
  /** Files that move to a new `replaced/N`. */
  setAside: string[];
  remove: string[];
  /** In order, each finished file and the path that it takes. */
  put: { temporary: string; path: string }[];
}

/** A new `replaced/N`. Making the folder is what claims it, so two processes cannot share one. */
function newShelf(folder: string): string {
  for (let number = 1; ; number++) {
    const shelf = join(folder, "replaced", String(number));
    if (!lstatSync(shelf, { throwIfNoEntry: false }) && mkdirSync(shelf, { recursive: true })) return shelf;
  }
}

/**
 * Makes all the changes to a folder or, if one fails, none. Paths are relative to it. `spareName` gives a temporary
 * path beside a file, which the caller removes. Returns where files were set aside.
 */
export function changeFolder(
  folder: string,
  { setAside, remove, put }: Changes,
  spareName: (path: string) => string,
): string {
  const undoing: (() => void)[] = [];
  const step = (path: string, work: (whole: string) => () => void): void => {
    try {
      undoing.unshift(work(join(folder, path)));
    } catch (error) {
      for (const undo of undoing) ifPossible(undo);
      throw ["EBUSY", "EPERM", "EACCES"].includes(codeOf(error)) ? new FileInUse(join(folder, path)) : error;
    }
  };
  const makeFolder = (path: string): void => {
    if (existsSync(path)) return;
    makeFolder(dirname(path));
    mkdirSync(path);
    undoing.unshift(() => rmdirSync(path));
  };
  const moveTo = (target: string) => (path: string) => {
    makeFolder(dirname(target));
    renameSync(path, target);
    return () => renameSync(target, path);
  };
  const shelf = setAside.length > 0 ? newShelf(folder) : "";
  if (shelf) undoing.push(...[shelf, dirname(shelf)].map((path) => () => rmdirSync(path)));

  for (const path of setAside) step(path, moveTo(join(shelf, path)));
  for (const path of remove) step(path, moveTo(spareName(path)));
  for (const { temporary, path } of put) {
    step(path, (whole) => {
      // A copy, and not a move, so that a kill never finds the name empty.
      const backup = lstatSync(whole, { throwIfNoEntry: false })?.isFile() && spareName(path);
      if (backup) copyFileSync(whole, backup, constants.COPYFILE_FICLONE);
      makeFolder(dirname(whole));
      renameSync(temporary, whole);
      return () => (backup ? renameSync(backup, whole) : rmSync(whole));
    });
  }
  return shelf;
}
