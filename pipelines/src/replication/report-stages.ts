import { join } from "node:path";
import { installation } from "@carryover/artifacts";
import { figures, resultTables } from "@carryover/reporting";
import { results } from "@carryover/tables";
import type { Graph } from "./graph.ts";
import { isPaperCalibration, type Settings, settingRows } from "./settings.ts";

/** Stages whose results change whenever the data grow. Only what shows them may read them. */
const followsData = /^(read:|real-rate$|(estimate|robustness):latest$)/;

/** The stages that an exhibit reads: the makers of its tables, less those whose rows it never shows. */
function inputsOf(graph: Graph, { id, reads }: { id: string; reads: readonly string[] }): string[] {
  return graph.makers(reads).filter((stage) => {
    if (stage.startsWith("responses:")) return !/^figure-\d$/.test(id) || stage === `responses:${id}`;
    return !stage.startsWith("estimate:") || stage === "estimate:paper" || id === "robustness";
  });
}

/** The ledger, the exhibits and the pages. */
export function addReportStages(graph: Graph, settings: Settings): void {
  const ledger = graph.add(
    {
      name: "ledger",
      task: "ledger",
      parameters: { comparable: isPaperCalibration(settings) },
      inputs: graph.makers().filter((stage) => !followsData.test(stage)),
      sources: { published: join(installation().root, "data", "published.toml") },
    },
    [results.ledger],
  );
  const described = graph.add(
    { name: "settings", task: "describe", parameters: { settings: settingRows(settings) } },
    [results.settings],
  );
  const estimates = inputsOf(graph, { id: "ledger", reads: [results.estimates.name] });
  graph.add({ name: "report:ledger", task: "ledger-page", inputs: [ledger, described, ...estimates] });
  for (const figure of figures) {
    graph.add({
      name: `figure:${figure.id.replace("figure-", "")}`,
      task: "figure",
      parameters: { id: figure.id },
      inputs: inputsOf(graph, figure),
      cost: 0.4,
    });
  }
  for (const table of resultTables) {
    graph.add({
      name: `table:${table.id.replace("table-", "")}`,
      task: "table",
      parameters: { id: table.id },
      inputs: inputsOf(graph, table),
    });
  }
  const edges = graph.stages.flatMap(({ name, inputs = [] }) =>
    (inputs.length > 0 ? inputs : [null]).map((input) => ({ stage: name, input })),
  );
  graph.add({ name: "stage-graph", task: "describe", parameters: { graph: edges } }, [results.stageGraph]);
}
