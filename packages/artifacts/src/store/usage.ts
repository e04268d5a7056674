import { appendFileSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { remove } from "../files/interrupt.ts";
import { isAbandoned, isOwnedName, ownedName } from "../files/owner.ts";
import { ifPossible, namesIn, readIfPresent } from "../files/read.ts";
import { day } from "../files/temporary.ts";
import { hashOf } from "../hash.ts";
import type { Store } from "./store.ts";

const latest = "latest.keys";

/** Where the runs of one label keep their notes. */
export const runFolder = (store: Store, label: string): string =>
  join(store.root, "runs", hashOf(label).slice(0, 16));

export const runFolders = (store: Store): string[] =>
  namesIn(join(store.root, "runs"))
    .filter((name) => /^[0-9a-f]{16}$/.test(name))
    .map((name) => join(store.root, "runs", name));

export const usageLogsIn = (folder: string): string[] =>
  namesIn(folder)
    .filter((name) => name === latest || isOwnedName(name, "keys"))
    .map((name) => join(folder, name));

/** The keys that a run uses, logged as it goes so that pruning spares an unfinished run too. */
export class UsageLog {
  private readonly folder: string;
  private readonly path: string;

  constructor(store: Store, label: string) {
    this.folder = runFolder(store, label);
    this.path = join(this.folder, ownedName("keys"));
    ifPossible(() => mkdirSync(this.folder, { recursive: true }));
  }

  add(key: string): void {
    ifPossible(() => appendFileSync(this.path, `${key}\n`));
  }

  /** Makes this the latest run of its label, in place of those that have ended. */
  finish(): void {
    ifPossible(() => {
      renameSync(this.path, join(this.folder, latest));
      for (const path of usageLogsIn(this.folder)) {
        if (!path.endsWith(latest) && isAbandoned(path, day)) remove(path);
      }
    });
  }
}

/** The keys used by the latest finished run of each label, and by any run begun since. */
export const keysInUse = (store: Store): Set<string> =>
  new Set(
    runFolders(store)
      .flatMap(usageLogsIn)
      .flatMap((path) => readIfPresent(path)?.toString().split("\n") ?? []),
  );
