import { join } from "node:path";
import { installation, type Stage } from "@carryover/artifacts";
import { figures, resultTables } from "@carryover/reporting";
import { results } from "@carryover/tables";
import { measuredResults } from "../ledger/measures.ts";
import { isPaperCalibration, type Settings, settingRows } from "../settings.ts";
import type { Graph } from "./graph.ts";

/** The ledger, the exhibits and the pages. */
export function addReportStages(graph: Graph, settings: Settings): void {
  const ledger = graph.add(
    {
      name: "ledger",
      task: "ledger",
      parameters: { paperCalibration: isPaperCalibration(settings) },
      inputs: graph.makers(measuredResults),
      sources: { published: join(installation().root, "data", "published.toml") },
    },
    [results.ledger],
  );
  const described = graph.add(
    { name: "settings", task: "describe", parameters: { settings: settingRows(settings) } },
    [results.settings],
  );
  const drawn = figures.map((figure, place) =>
    graph.add({
      name: `figure:${figure.id.replace("figure-", "")}`,
      task: "figure",
      parameters: { id: figure.id },
      inputs: graph.makers(figure.reads),
      // They share one thread, so the later ones count as a chain after it.
      cost: 1 + 0.4 * (figures.length - place),
      isPinned: true,
    }),
  );
  const tabulated = resultTables.map((table) =>
    graph.add({
      name: `table:${table.id.replace("table-", "")}`,
      task: "table",
      parameters: { id: table.id },
      inputs: graph.makers(table.reads),
      cost: 0.05,
      isPinned: true,
    }),
  );
  graph.add({ name: "explorer", task: "explorer", inputs: ["estimate"] });
  const estimates = graph.makers([results.estimates.where({ variant: ["baseline", "paper"] })]);
  const ledgerInputs = [ledger, described, ...estimates];
  addPages(graph, ledgerInputs, [...drawn, ...tabulated]);
}

/** The pages, and the record of the graph that the report draws: it includes them, itself and the database. */
function addPages(graph: Graph, ledgerInputs: string[], exhibits: string[]): void {
  const record = { name: "stage-graph", task: "describe" };
  const computed = [...graph.makers(), record.name];
  const ledgerPage = { name: "report:ledger", task: "ledger-page", inputs: ledgerInputs };
  const macros = { name: "report:macros", task: "macros", inputs: computed, cost: 0.4 };
  const everyResult = [...computed, macros.name];
  const page = { name: "report:page", task: "report", inputs: [...everyResult, ...exhibits], cost: 0.2 };
  const database = { name: "database", inputs: everyResult };
  const all: Pick<Stage, "name" | "inputs">[] = [...graph.stages, record, ledgerPage, macros, page, database];
  const edges = all.flatMap(({ name, inputs = [] }) =>
    (inputs.length > 0 ? inputs : [null]).map((input) => ({ stage: name, input })),
  );
  graph.add({ ...record, parameters: { graph: edges } }, [results.stageGraph]);
  graph.add(ledgerPage);
  graph.add(macros, [{ name: "report_numbers" }]);
  graph.add(page);
}
