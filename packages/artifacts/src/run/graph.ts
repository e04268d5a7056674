import { databaseTask } from "../database/format.ts";
import type { Stage } from "../task.ts";
import type { PublishOptions } from "./options.ts";

/** The stages to run: those given, checked, and then `database` if one is to be published. */
export function completeGraph(stages: readonly Stage[], publish?: PublishOptions): Stage[] {
  const graph = [...stages];
  if (publish?.database) {
    const inputs = stages.filter(publish.database).map(({ name }) => name);
    graph.push({ name: "database", task: databaseTask, inputs, cost: 1 });
  }
  const earlier = new Set<string>();
  for (const { name, inputs = [] } of graph) {
    if (earlier.has(name)) throw new Error(`Two stages are named ${name}.`);
    const unknown = inputs.find((input) => !earlier.has(input));
    if (unknown !== undefined) throw new Error(`Stage ${name} reads ${unknown}, which is no earlier stage.`);
    earlier.add(name);
  }
  return graph;
}

/** For each stage, the cost of the longest chain of work that starts with it. */
export function criticalPaths(graph: readonly Stage[]): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const { name, inputs = [], cost = 0.01 } of graph.toReversed()) {
    const length = cost + (lengths.get(name) ?? 0);
    lengths.set(name, length);
    for (const input of inputs) lengths.set(input, Math.max(length, lengths.get(input) ?? 0));
  }
  return lengths;
}
