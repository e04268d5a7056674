import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Stage, streamStages, writeAtomically, writeDatabase } from "@carryover/artifacts";
import { checkResponseOptions } from "@carryover/dynamics";
import { inputError } from "@carryover/errors";
import {
  type Axis,
  cellCount,
  coordinates,
  parseAxes,
  parseShard,
  scenarioAt,
  sweepOutcome,
} from "@carryover/pipelines";
import { type Cell, type Column, recordsOf, type Table, toText } from "@carryover/tables";
import { withProgress } from "../progress.ts";
import { note, print, printJson, warn } from "../terminal.ts";
import { loadScenario, responseOptions, type ScenarioOptions, type ShockFlags } from "./load.ts";

interface SweepOptions extends ScenarioOptions, ShockFlags {
  vary: string[];
  shard?: string;
  out: string;
  cache: string;
  jobs?: number;
  force?: boolean;
}

/** Rows go to the disk in batches of this many. Only a sweep no larger is drawn. */
const batchSize = 2000;
const printedRows = 50;
const printedColumns = [
  "status",
  "price_cv",
  "price_autocorrelation",
  "stockout_probability",
  "shock_bp",
  "price_response",
];

function tableOf(axes: Axis[], rows: Cell[][]): Table {
  const columns: Column[] = [
    { name: "cell", type: "int", description: "Position in the whole grid, from 0" },
    ...axes.map(
      ({ key, values }): Column => ({
        name: key,
        type: typeof values[0] === "number" ? "float" : "text",
        description: "Varied",
      }),
    ),
    ...sweepOutcome.columns,
  ];
  return {
    name: "sweep",
    description: "One row for each cell of the grid.",
    columns,
    values: columns.map((_, i) => rows.map((row) => row[i])),
  };
}

/** Draws a grid of one or two axes. Returns whether there was anything to draw. */
async function draw(path: string, axes: Axis[], table: Table, title?: string): Promise<boolean> {
  if (
    axes.length > 2 ||
    axes[1]?.values.length > 8 ||
    !recordsOf(table).some(({ status }) => status === "ok")
  )
    return false;
  const { lineChart, renderSvg } = await import("@carryover/reporting");
  const y = [
    { column: "price_response", title: "Percent", heading: "Price response on impact" },
    { column: "price_cv", title: "Coefficient of variation", heading: "Price variation" },
    { column: "stockout_probability", title: "Probability", heading: "Stock-outs" },
  ];
  writeAtomically(
    path,
    await renderSvg(lineChart(table, { title, x: axes[0].key, y, series: axes[1]?.key })),
  );
  return true;
}

export async function sweepCommand(file: string | undefined, options: SweepOptions): Promise<void> {
  if (/\.(csv|parquet|duckdb|json|svg|png|pdf)$/i.test(options.out)) {
    throw inputError(
      "A sweep's --out is a folder. For CSV, use carryover query --csv on the database that it gets.",
    );
  }
  const base = loadScenario(file, options);
  const axes = parseAxes(options.vary);
  const shard = parseShard(options.shard);
  const response = responseOptions(options);
  checkResponseOptions(response);
  const total = Math.max(0, Math.ceil((cellCount(axes) - shard.index + 1) / shard.count));
  const cellAt = (position: number): number => shard.index - 1 + position * shard.count;
  const name = options.shard === undefined ? "sweep" : `sweep-${shard.index}-of-${shard.count}`;
  const [database, parquet, figure] = ["duckdb", "parquet", "svg"].map((kind) =>
    join(options.out, `${name}.${kind}`),
  );

  function* stages(): Generator<Stage> {
    for (let position = 0; position < total; position++) {
      const scenario = scenarioAt({ ...base, name: undefined }, axes, cellAt(position));
      yield { name: `cell:${cellAt(position)}`, task: "sweep-cell", parameters: { scenario, response } };
    }
  }

  const counts = { cells: 0, ran: 0, cached: 0, unsolved: 0 };
  const kept: Cell[][] = [];
  const doubted = { count: 0, first: "" };
  const { warnings } = await withProgress((onProgress) => {
    const { cache, jobs, force } = options;
    async function* batches(): AsyncGenerator<Table> {
      let rows: Cell[][] = [];
      for await (const result of streamStages(stages(), {
        cache,
        jobs,
        force,
        label: name,
        total,
        onProgress,
      })) {
        const cell = cellAt(counts.cells++);
        const outcome = (await result.tables())[0].values.map((cells) => cells[0]);
        const place = coordinates(axes, cell).map((value) =>
          typeof value === "object" ? JSON.stringify(value) : (value as Cell),
        );
        const row = [cell, ...place, ...outcome];
        counts[result.status]++;
        if (outcome[0] !== "ok") counts.unsolved++;
        else if (outcome[1] !== null && doubted.count++ === 0) doubted.first = `Cell ${cell}: ${outcome[1]}`;
        if (options.json || kept.length < batchSize) kept.push(row);
        if (rows.push(row) < batchSize) continue;
        yield tableOf(axes, rows);
        rows = [];
      }
      yield tableOf(axes, rows);
    }
    return writeDatabase(database, batches(), { parquet: { sweep: parquet } });
  });
  for (const warning of warnings) warn(warning);
  if (doubted.count > 0)
    warn(`The message column has a warning for ${doubted.count} of the cells. ${doubted.first}`);

  const table = tableOf(axes, kept);
  const isDrawn =
    options.shard === undefined && total <= batchSize && (await draw(figure, axes, table, base.name));
  if (!isDrawn && existsSync(figure)) warn(`${figure} is not of this sweep, which has no figure.`);
  const files = [parquet, database, ...(isDrawn ? [figure] : [])];
  note(
    `${total} cells: ${counts.ran} computed, ${counts.cached} cached, ${counts.unsolved} without a result. Wrote ${files.join(", ")}.`,
  );
  if (options.json) {
    printJson({ ...counts, files, rows: recordsOf(table) });
    return;
  }
  const head = tableOf(axes, kept.slice(0, printedRows));
  const isPrinted = head.columns.map(
    ({ name: column }, i) => i <= axes.length || printedColumns.includes(column),
  );
  print(
    toText(
      {
        ...head,
        columns: head.columns.filter((_, i) => isPrinted[i]),
        values: head.values.filter((_, i) => isPrinted[i]),
      },
      4,
    ),
  );
  if (total > printedRows) print(`${printedRows} of ${total} rows.`);
}
