import { lstatSync, rmdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { ifPossible, namesIn } from "../files/read.ts";
import { day, removeLeftovers } from "../files/temporary.ts";
import { historyFile } from "../run/history.ts";
import { Store } from "./store.ts";
import { keysInUse, runFolders, usageLogsIn } from "./usage.ts";

export interface PruneOptions {
  /** Remove the entries that no run has used for this many days, instead of all but the latest runs'. */
  olderThanDays?: number;
  /** Remove every entry. */
  all?: boolean;
}

export interface Pruned {
  removedEntries: number;
  removedBytes: number;
  keptEntries: number;
  keptBytes: number;
}

/** A run writes objects before the entry that lists them, so an unlisted one this young may be in use. */
const graceMs = 60_000;

const shardsOf = (folder: string): string[] =>
  namesIn(folder)
    .filter((name) => /^[0-9a-f]{2}$/.test(name))
    .map((name) => join(folder, name))
    .filter((path) => lstatSync(path, { throwIfNoEntry: false })?.isDirectory());

/** The files that have the name and place that the store gives its own. */
function* storedIn(folder: string): Generator<{ path: string; hash: string; size: number; age: number }> {
  for (const shard of shardsOf(folder)) {
    for (const name of namesIn(shard)) {
      if (!/^[0-9a-f]{64}\.(json|arrow|bin)$/.test(name) || !name.startsWith(basename(shard))) continue;
      const path = join(shard, name);
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) {
        yield { path, hash: name.slice(0, 64), size: stats.size, age: Date.now() - stats.mtimeMs };
      }
    }
  }
}

/** Removes old entries from a cache, and nothing that the cache did not write. */
export function pruneCache(cache: string, { olderThanDays, all = false }: PruneOptions = {}): Pruned {
  const store = new Store(cache);
  const [entries, objects] = ["entries", "objects"].map((name) => join(store.root, name));
  const pruned = { removedEntries: 0, removedBytes: 0, keptEntries: 0, keptBytes: 0 };
  const settle = (path: string, size: number, keep: boolean): void => {
    if (!keep) rmSync(path, { force: true });
    pruned[keep ? "keptBytes" : "removedBytes"] += size;
  };

  const inUse = keysInUse(store);
  const isNeeded = new Map<string, boolean>();
  for (const { path, hash, size, age } of storedIn(entries)) {
    const entry = store.readEntry(hash);
    const isCurrent = olderThanDays === undefined ? inUse.has(hash) : Math.max(age, 0) < olderThanDays * day;
    const keep = !all && isCurrent && typeof entry !== "string";
    for (const { sha256 } of typeof entry === "string" ? [] : [...entry.tables, ...entry.files]) {
      isNeeded.set(sha256, keep || isNeeded.get(sha256) === true);
    }
    settle(path, size, keep);
    pruned[keep ? "keptEntries" : "removedEntries"]++;
  }
  for (const { path, hash, size, age } of storedIn(objects)) {
    settle(path, size, isNeeded.get(hash) ?? (!all && age < graceMs));
  }
  removeLeftovers(store.staging);

  if (all) {
    const runs = runFolders(store);
    for (const path of runs.flatMap((run) => [...usageLogsIn(run), join(run, historyFile)])) {
      rmSync(path, { force: true });
    }
    const inner = [...shardsOf(entries), ...shardsOf(objects), ...runs];
    for (const folder of [...inner, entries, objects, join(store.root, "runs"), store.staging, store.root]) {
      ifPossible(() => rmdirSync(folder));
    }
  }
  return pruned;
}
