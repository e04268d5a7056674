import { pruneCache } from "@carryover/artifacts";
import type { PruneFlags } from "../commands/store.ts";
import { noneLeft } from "../flags.ts";
import { print, printJson } from "../terminal.ts";

const amount = (entries: number, bytes: number): string =>
  `${entries} ${entries === 1 ? "entry" : "entries"} (${(bytes / 1e6).toFixed(1)} MB)`;

export function prune({ cache, olderThan, all, json, ...rest }: PruneFlags): void {
  noneLeft(rest);
  const pruned = pruneCache(cache, { olderThanDays: olderThan, all });
  const { removedEntries, removedBytes, keptEntries, keptBytes } = pruned;
  if (json) printJson(pruned);
  else
    print(
      `Removed ${amount(removedEntries, removedBytes)} from ${cache} and kept ${amount(keptEntries, keptBytes)}.`,
    );
}
