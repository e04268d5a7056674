import { listed } from "@carryover/text";
import { planPublication, reasonsByStage } from "../publish/plan.ts";
import { type Entry, Store } from "../store/store.ts";
import type { Stage } from "../task.ts";
import { Build } from "./build.ts";
import { fingerprintOf, keyOf, readSources } from "./fingerprint.ts";
import { completeGraph } from "./graph.ts";
import { History } from "./history.ts";
import { type Lookup, lookUp, upToDate } from "./lookup.ts";
import { defaultLabel, type StageState, type StatusOptions } from "./options.ts";

/**
 * Says what `runStages` would do, without running or writing anything. A stage that reads a stale one is
 * stale too, though a run skips it if that input comes out the same.
 */
export function stageStatus(stages: readonly Stage[], options: StatusOptions): StageState[] {
  const { cache, label = defaultLabel, force = false, publish } = options;
  const store = new Store(cache);
  const build = new Build(options.build);
  const history = new History(store, build, label);
  const entries = new Map<string, Entry | undefined>();

  const examined = completeGraph(stages, publish).map((stage) => {
    const { name, inputs = [] } = stage;
    const known = inputs.map((input) => entries.get(input));
    const fingerprint = fingerprintOf(stage, build, readSources(stage), known);
    const waits = inputs.filter((input) => !entries.get(input)).map((input) => `input ${input} is stale`);
    const found: Lookup =
      waits.length > 0 && !force
        ? { stale: [...history.changes(name, fingerprint), listed(waits)].join("; ") }
        : lookUp(store, keyOf(fingerprint), force, () => history.explainMiss(name, fingerprint));
    entries.set(name, found.entry);
    return { name, fingerprint, ...found };
  });

  const made = examined.flatMap(({ entry, ...rest }) => (entry ? [{ ...rest, entry }] : []));
  const isComplete = made.length === examined.length;
  const outdated = publish && reasonsByStage(planPublication(made, publish, { store, build }, isComplete));
  return examined.map(({ name, stale, fingerprint }) => {
    const output = outdated?.get(name);
    // An earlier product is in the cache, but the folder holds that of the last run.
    const causes = output ? [...history.changes(name, fingerprint), output].join("; ") : undefined;
    const reason = stale ?? causes;
    return { name, status: reason ? "stale" : "fresh", reason: reason ?? upToDate };
  });
}
