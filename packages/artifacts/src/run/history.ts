import { join } from "node:path";
import { ifPossible } from "../files/read.ts";
import type { Store } from "../store/store.ts";
import { runFolder } from "../store/usage.ts";
import type { Build, Code } from "./build.ts";
import { describeChanges } from "./changes.ts";
import { type Fingerprint, keyOf } from "./fingerprint.ts";

export const historyFile = "history.json";

interface Saved {
  stages: [name: string, Fingerprint][];
  /** By the hash of each. */
  code: Record<string, Code["parts"]>;
}

/** How each stage last ran. It explains reruns and never decides them, so losing it is harmless. */
export class History {
  private readonly store: Store;
  private readonly build: Build;
  private readonly path: string;
  private readonly saved: Saved;
  private readonly stages: Map<string, Fingerprint>;

  constructor(store: Store, build: Build, label: string) {
    this.store = store;
    this.build = build;
    this.path = join(runFolder(store, label), historyFile);
    const saved = store.readRecord<Saved>(this.path);
    this.saved = typeof saved === "string" ? { stages: [], code: {} } : saved;
    this.stages = new Map(this.saved.stages);
  }

  /** What changed since the stage last ran. */
  changes(name: string, now: Fingerprint): string[] {
    const before = this.stages.get(name);
    if (!before) return ["not run before"];
    return describeChanges(before, now, this.saved.code[before.code], this.build.codeOf(now.task).parts);
  }

  /** Why the cache has no entry for this fingerprint. */
  explainMiss(name: string, now: Fingerprint): string {
    const before = this.stages.get(name);
    if (before && keyOf(before) === keyOf(now)) return "cache entry is missing";
    return this.changes(name, now).join("; ") || "its inputs or parameters are in another order";
  }

  record(name: string, fingerprint: Fingerprint): void {
    this.stages.set(name, fingerprint);
  }

  /** Saves what is known of the named stages. */
  save(names: string[]): void {
    const saved: Saved = { stages: [], code: {} };
    for (const name of names) {
      const stage = this.stages.get(name);
      if (!stage) continue;
      saved.stages.push([name, stage]);
      saved.code[stage.code] = this.saved.code[stage.code] ?? this.build.codeOf(stage.task).parts;
    }
    if (JSON.stringify(saved) === JSON.stringify(this.saved)) return;
    ifPossible(() => this.store.writeRecord(this.path, saved));
  }
}
