import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { databaseFile, type QueryValue, queryDatabase, standInFor } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import type { Cell } from "@carryover/tables";

export type Row = Record<string, Cell>;

export interface StoredTable {
  columns: string[];
  rows: Row[];
}

/** The tables of a database, by name. */
export type StoredResults = Map<string, StoredTable>;

/** What to do about a folder without a database. Only a replication's own folder is one to replicate into. */
function adviceFor(folder: string): string {
  const namesIn = (path: string): string[] =>
    existsSync(path) && statSync(path).isDirectory() ? readdirSync(path) : [];
  const names = namesIn(folder);
  if (names.includes("replication.md")) return `Write it with carryover replicate --out ${folder}.`;
  if (names.some((name) => /^sweep-\d+-of-\d+\./.test(name)))
    return "It holds the shards of a sweep: join them first, with carryover sweep --join.";
  const runs = [names, ...["fit", "forecast"].map((name) => namesIn(join(folder, name)))].flat();
  return runs.some((name) => name.endsWith("-results.json"))
    ? "It holds fits or forecasts, and diff compares only replications and sweeps. Compare their CSV or JSON files instead."
    : "Name a folder that carryover replicate or sweep wrote.";
}

/** The newest database of an output folder, or the database that was named in place of a folder. */
export function databaseAt(place: string): { path: string; warnings: string[] } {
  if (!existsSync(place))
    throw inputError(`${place} does not exist. Name a folder that carryover replicate or sweep wrote.`);
  if (!statSync(place).isDirectory()) return { path: place, warnings: [] };
  const path = [databaseFile, "sweep.duckdb"].map((name) => join(place, name)).find(existsSync);
  if (!path) throw inputError(`${place} has no ${databaseFile}. ${adviceFor(place)}`);
  const standIn = standInFor(path);
  if (!existsSync(standIn)) return { path, warnings: [] };
  return {
    path: standIn,
    warnings: [`${path} was open in another program during the last run, so ${standIn} is compared instead.`],
  };
}

const rowsOf = (path: string, sql: string): Promise<QueryValue[][]> =>
  queryDatabase(path, sql, async ({ batches }) => {
    const rows: QueryValue[][] = [];
    for await (const batch of batches) rows.push(...batch);
    return rows;
  });

/** A user may have added columns of any type. */
function cellOf(value: QueryValue): Cell {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  return JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? String(inner) : inner));
}

export async function readResults(path: string): Promise<StoredResults> {
  const layouts = (await rowsOf(
    path,
    `SELECT t.table_name, list(column_name ORDER BY column_index)
     FROM duckdb_tables() t JOIN duckdb_columns() USING (database_oid, table_oid)
     WHERE t.schema_name = 'main' GROUP BY 1 ORDER BY 1`,
  )) as [string, string[]][];
  if (!layouts.some(([name]) => name === "carryover_metadata"))
    throw inputError(`${path} is a database that Carryover did not write.`);
  // Each query opens the file anew, so one asks for everything: a single row, with a list for every column.
  const parts = layouts.map(([name]) => `(SELECT list(COLUMNS(*)) FROM "${name.replaceAll('"', '""')}")`);
  const [lists] = (await rowsOf(path, `FROM ${parts.join(", ")}`)) as (QueryValue[] | null)[][];
  return new Map(
    layouts.map(([name, columns]) => {
      const values = lists.splice(0, columns.length).map((list) => list ?? []);
      const rows = values[0].map((_, row) =>
        Object.fromEntries(columns.map((column, at) => [column, cellOf(values[at][row])])),
      );
      return [name, { columns, rows }];
    }),
  );
}
