import { availableParallelism } from "node:os";
import { messageOf, requireInRange } from "@carryover/errors";
import { requireFolder } from "../files/destination.ts";
import { exitOnInterrupt } from "../files/interrupt.ts";
import { removeLeftovers } from "../files/temporary.ts";
import { type Entry, Store } from "../store/store.ts";
import { UsageLog } from "../store/usage.ts";
import type { Stage } from "../task.ts";
import { Build } from "./build.ts";
import { readTables } from "./execute.ts";
import { type Fingerprint, fingerprintOf, keyOf, readSources } from "./fingerprint.ts";
import { lookUp, upToDate } from "./lookup.ts";
import { defaultLabel, type RunOptions, type StageResult } from "./options.ts";
import { Pool } from "./pool.ts";
import { Slots } from "./slots.ts";

/** A stage whose product is in the store. */
export interface Settled {
  name: string;
  fingerprint: Fingerprint;
  entry: Entry;
  status: StageResult["status"];
  reason: string;
}

/** Brings stages into the store, running those that are not there. It must be closed. */
export class Runner {
  readonly store: Store;
  readonly build: Build;
  readonly usage: UsageLog;
  private readonly slots: Slots;
  readonly jobs: number;
  private readonly options: RunOptions;
  private readonly pool: Pool;
  private readonly count: { done: number; total?: number };
  /** Stages that differ only in name share one execution. */
  private readonly running = new Map<string, Promise<Entry>>();
  private readonly releaseInterrupt: () => void;

  constructor(options: RunOptions, total?: number) {
    const { cache, build, label = defaultLabel, jobs = Math.min(availableParallelism(), 8) } = options;
    this.options = options;
    this.count = { done: 0, total };
    this.jobs = requireInRange("--jobs", jobs, { integer: true, min: 1 });
    requireFolder(cache, { mayBeReadOnly: true });
    this.store = new Store(cache);
    this.build = new Build(build);
    this.usage = new UsageLog(this.store, label);
    this.slots = new Slots(jobs);
    this.pool = new Pool(this.build, (note) =>
      options.onProgress?.({ type: "message", ...note, ...this.count }),
    );
    removeLeftovers(this.store.staging);
    this.releaseInterrupt = exitOnInterrupt();
  }

  async settle(
    stage: Stage,
    inputs: Entry[],
    priority: number,
    explainMiss: (fingerprint: Fingerprint) => string,
  ): Promise<Settled> {
    const { name } = stage;
    const { force = false, onProgress } = this.options;
    const sources = readSources(stage);
    const fingerprint = fingerprintOf(stage, this.build, sources, inputs);
    const key = keyOf(fingerprint);
    this.usage.add(key);
    const found = lookUp(this.store, key, force, () => explainMiss(fingerprint));
    const twin = this.running.get(key);
    const entry = found.stale === undefined ? found.entry : twin && (await twin);
    if (entry) {
      this.store.touch(key);
      this.count.done++;
      onProgress?.({ type: "cached", name, ...this.count });
      return { name, fingerprint, entry, status: "cached", reason: upToDate };
    }

    const { stale: reason = "" } = found;
    const { task, parameters } = fingerprint;
    const code = this.build.stamp;
    const places = { cache: this.store.cache, build: this.build.folder };
    const execution = this.slots.use({ priority, isPinned: stage.isPinned }, async (slot) => {
      onProgress?.({ type: "started", name, reason, ...this.count });
      const outcome = await this.pool.run(slot, {
        name,
        key,
        task,
        code,
        parameters,
        sources,
        inputs,
        ...places,
      });
      this.count.done++;
      onProgress?.({ type: "ran", name, seconds: outcome.seconds, ...this.count });
      return outcome.entry;
    });
    this.running.set(key, execution);
    const made = await execution.finally(() => this.running.delete(key));
    return { name, fingerprint, entry: made, status: "ran", reason };
  }

  resultOf({ name, status, reason, entry }: Settled): StageResult {
    return {
      name,
      status,
      reason,
      warnings: entry.warnings.map((parts) => messageOf([parts].flat())),
      files: entry.files.map(({ path }) => path),
      file: (path) => {
        const file = entry.files.find((other) => other.path === path);
        if (!file) throw new Error(`Stage ${name} made no file ${path}.`);
        return this.store.readObject(file.sha256, "bin");
      },
      tables: () => readTables(this.store, [entry]),
    };
  }

  /** Lets running stages finish, since their work is worth keeping, and starts no more. */
  async close(): Promise<void> {
    this.slots.cancel(new Error("The run has ended."));
    await Promise.allSettled(this.running.values());
    this.pool.close();
    this.releaseInterrupt();
  }
}
