import { requireFolder } from "../files/destination.ts";
import { publish } from "../publish/publish.ts";
import type { Stage } from "../task.ts";
import { completeGraph, criticalPaths } from "./graph.ts";
import { History } from "./history.ts";
import { defaultLabel, type RunOptions, type StageResult } from "./options.ts";
import { Runner, type Settled } from "./runner.ts";

async function settleAll(graph: Stage[], runner: Runner, history: History): Promise<Settled[]> {
  const priorities = criticalPaths(graph);
  const pending = new Map<string, Promise<Settled>>();
  const settle = async (stage: Stage): Promise<Settled> => {
    const { name, inputs = [] } = stage;
    const settledInputs = await Promise.all(inputs.map((input) => pending.get(input) as Promise<Settled>));
    const entries = settledInputs.map(({ entry }) => entry);
    const priority = priorities.get(name) ?? 0;
    const settled = await runner.settle(stage, entries, priority, (now) => history.explainMiss(name, now));
    history.record(name, settled.fingerprint);
    return settled;
  };
  for (const stage of graph) pending.set(stage.name, settle(stage));
  return Promise.all(pending.values());
}

/**
 * Runs the stages that the cache lacks, and publishes the outputs if all succeed. The results are in the order
 * of `stages`, followed by `database` if there is one. The last has the warnings of publishing.
 */
export async function runStages(stages: readonly Stage[], options: RunOptions): Promise<StageResult[]> {
  const graph = completeGraph(stages, options.publish);
  if (options.publish) requireFolder(options.publish.out);
  const runner = new Runner(options, graph.length);
  let history: History | undefined;
  try {
    history = new History(runner.store, runner.build, options.label ?? defaultLabel);
    const settled = await settleAll(graph, runner, history);
    const results = settled.map((stage) => runner.resultOf(stage));
    if (options.publish) {
      const { reasons, warnings } = await publish(settled, options.publish, runner);
      for (const result of results) {
        const reason = reasons.get(result.name);
        if (reason && result.status === "cached") result.reason = `restored from the cache: ${reason}`;
        if (result === results.at(-1)) result.warnings = [...result.warnings, ...warnings];
      }
    }
    runner.usage.finish();
    return results;
  } finally {
    await runner.close();
    history?.save(graph.map(({ name }) => name));
  }
}
