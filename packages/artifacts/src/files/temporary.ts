import { mkdirSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { remove, removingAfter } from "./interrupt.ts";
import { asNativeWork } from "./native-work.ts";
import { isAbandoned, isOwnedName, ownedName, withSignsOfLife } from "./owner.ts";
import { ifPossible, namesIn } from "./read.ts";

export const day = 24 * 60 * 60 * 1000;

export const temporaryPath = (folder: string): string => join(folder, ownedName("tmp"));

/** Removes the temporary files and locks that killed runs left in a folder, and nothing else. */
export function removeLeftovers(folder: string): void {
  ifPossible(() => {
    for (const name of namesIn(folder)) {
      const isOurs = isOwnedName(name, "tmp") || isOwnedName(name, "lock");
      if (isOurs && isAbandoned(join(folder, name), day)) remove(join(folder, name));
    }
  });
}

/** Lends an empty, private folder on this machine. DuckDB writes only there, since a network's disk may lack locks. */
export function withLocalFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const parent = tmpdir();
  mkdirSync(parent, { recursive: true });
  removeLeftovers(parent);
  // A worker thread that is ended does not tidy up, so it must be given the time to.
  return asNativeWork(() =>
    removingAfter((passing) => {
      const folder = passing(temporaryPath(parent));
      mkdirSync(folder, { mode: 0o700 });
      return withSignsOfLife(
        () => utimesSync(folder, new Date(), new Date()),
        day / 24,
        () => work(folder),
      );
    }),
  );
}
