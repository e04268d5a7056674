import { results } from "@carryover/tables";
import type { Settings } from "../settings.ts";
import type { Graph } from "./graph.ts";
import { addModel, type Solved } from "./models.ts";

/** Table E.1, and the second precision table. */
export function addPrecisionStages(graph: Graph, settings: Settings): void {
  const seed = settings["simulation.seed"];
  const addColumn = (panel: string, { label, inputs }: Solved): void => {
    const name = `euler-errors:${panel},${label}`;
    graph.add({ name, task: "euler-errors", parameters: { panel, seed }, inputs, cost: 0.1 }, [
      results.eulerErrors,
    ]);
  };
  for (const grid of [{}, { gridPoints: 200 }, { gridPoints: 1000 }]) {
    for (const chain of ["tauchen-7", "tauchen-51", "tauchen"] as const)
      addColumn("A", addModel(graph, settings, chain, grid));
  }
  for (const elasticity of [-0.03, -0.06, -0.15]) {
    for (const depreciation of [0.01, 0.02, 0.05])
      addColumn("B", addModel(graph, settings, "tauchen-51", { elasticity, depreciation }));
  }
  for (const changes of [{}, { gridPoints: 1000 }, { preset: "precise" }] as const) {
    const { label, inputs } = addModel(graph, settings, "tauchen", changes);
    const name = `independent-errors:${label}`;
    graph.add({ name, task: "independent-errors", parameters: { seed }, inputs, cost: 0.1 }, [
      results.independentErrors,
    ]);
  }
}
