import type { Entry, Store } from "../store/store.ts";

export const upToDate = "up to date";

/** With `stale`, the stage must run. Its `entry` may still be known, if only the objects are damaged. */
export type Lookup = { entry: Entry; stale?: undefined } | { entry?: Entry; stale: string };

/** Looks for a stage's entry and verifies all of its bytes. */
export function lookUp(store: Store, key: string, force: boolean, explainMiss: () => string): Lookup {
  if (force) return { stale: "forced" };
  const entry = store.readEntry(key);
  if (entry === "missing") return { stale: explainMiss() };
  if (entry === "damaged") return { stale: "cache entry is damaged" };
  const stale = store.findDamage(entry);
  return stale === undefined ? { entry } : { entry, stale };
}
