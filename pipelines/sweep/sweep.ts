import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  buildDatabase,
  type NewFile,
  type RunOptions,
  requireFolder,
  type Stage,
  type StageResult,
  saveFiles,
  streamStages,
  withLocalFolder,
} from "@carryover/artifacts";
import type { ResponseOptions } from "@carryover/dynamics";
import type { Scenario } from "@carryover/scenario";
import type { Cell, Column, Table } from "@carryover/tables";
import { canBeDrawn, prepareFigure, sweepFigure } from "./figure.ts";
import { type Axis, axisCells, cellsOf, type Shard, scenarioAt } from "./grid.ts";
import { sweepOutcome } from "./outcome.ts";
import { sweepFacts, sweepName } from "./shards.ts";

type Outcome = Pick<StageResult, "status" | "tables">;

export interface SweepOptions extends Pick<RunOptions, "cache" | "force" | "jobs" | "onProgress"> {
  base: Scenario;
  axes: Axis[];
  response: ResponseOptions;
  shard?: Shard;
  out: string;
  /** Return every row, and not only the first batch. */
  keepAll?: boolean;
  /** The outcome of every cell in order, if shards have found them. Nothing is then computed. */
  known?: AsyncGenerator<Outcome>;
}

export interface Sweep {
  counts: { cells: number; ran: number; cached: number; unsolved: number };
  table: Table;
  files: string[];
  warnings: string[];
}

/** Rows go to the disk in batches of this many. Only a sweep no larger is drawn. */
const batchSize = 2000;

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
  const values = columns.map((_, i) => rows.map((row) => row[i]));
  return { name: "sweep", description: "One row for each cell of the grid.", columns, values };
}

/** Computes the cells that are not cached, and writes a row for each cell of the grid or of its shard. */
export async function runSweep({
  base,
  axes,
  response,
  shard,
  out,
  keepAll,
  known,
  ...run
}: SweepOptions): Promise<Sweep> {
  requireFolder(out);
  const { total, cellAt } = cellsOf(axes, shard ?? { index: 1, count: 1 });
  const name = sweepName(shard);

  function* stages(): Generator<Stage> {
    for (let position = 0; position < total; position++) {
      const scenario = scenarioAt({ ...base, name: undefined }, axes, cellAt(position));
      yield { name: `cell:${cellAt(position)}`, task: "sweep-cell", parameters: { scenario, response } };
    }
  }

  const counts = { cells: 0, ran: 0, cached: 0, unsolved: 0 };
  const kept: Cell[][] = [];
  const doubted = { count: 0, first: "" };
  const results = known ?? streamStages(stages(), { ...run, label: name, total });
  const isDrawn = !shard && total <= batchSize && canBeDrawn(axes);
  async function* batches(first: IteratorResult<Outcome>): AsyncGenerator<Table> {
    let rows: Cell[][] = [];
    if (isDrawn) await prepareFigure();
    for (let next = first; !next.done; next = await results.next()) {
      const result = next.value;
      const cell = cellAt(counts.cells++);
      const outcome = (await result.tables())[0].values.map((cells) => cells[0]);
      const [row, [status, message]] = [[cell, ...axisCells(axes, cell), ...outcome], outcome];
      counts[result.status]++;
      if (status !== "ok") counts.unsolved++;
      else if (message !== null && doubted.count++ === 0) doubted.first = `Cell ${cell}: ${message}`;
      if (keepAll || kept.length < batchSize) kept.push(row);
      if (rows.push(row) < batchSize) continue;
      yield tableOf(axes, rows);
      rows = [];
    }
    yield tableOf(axes, rows);
  }

  return withLocalFolder(async (local) => {
    const [parquet, database, figure] = ["parquet", "duckdb", "svg"].map((kind) => `${name}.${kind}`);
    const facts = shard && sweepFacts({ base, axes, response });
    try {
      // With the threads under way first, they work while DuckDB and Vega load.
      const first = await results.next();
      await buildDatabase(join(local, database), batches(first), { sweep: join(local, parquet) }, facts);
    } finally {
      await results.return(undefined);
    }
    const table = tableOf(axes, kept);
    const svg = isDrawn ? await sweepFigure(axes, table, base.name) : undefined;
    const files: NewFile[] = [parquet, database].map((path) => ({
      path,
      contents: { copyOf: join(local, path) },
    }));
    if (svg) files.push({ path: figure, contents: svg });
    const warnings = await saveFiles(out, files, { obsolete: svg ? [] : [figure] });
    if (doubted.count > 0)
      warnings.push(`The message column has a warning for ${doubted.count} of the cells. ${doubted.first}`);
    if (!svg && existsSync(join(out, figure)))
      warnings.push(`${join(out, figure)} is not of this sweep, which has no figure.`);
    return { counts, table, files: files.map(({ path }) => join(out, path)), warnings };
  });
}
