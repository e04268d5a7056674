import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildDatabase, saveFiles, withDatabase, withLocalFolder } from "@carryover/artifacts";
import { defineTable } from "@carryover/tables";
import { scratchFolder } from "@carryover/testing";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "vitest";
import { rowsOf } from "./toy/project.ts";

const odd = defineTable('an "odd" table', "It's; DROP TABLE x", {
  n: ["int?", "A count"],
  "storage.cost": ["float?", "A cost"],
  select: ["text?", "A word"],
  ok: ["bool?", "A flag"],
});
const rows = [
  { n: 2 ** 40, "storage.cost": Number.NaN, select: "'é'", ok: true },
  { n: null, "storage.cost": null, select: null, ok: null },
  { n: -1, "storage.cost": -Infinity, select: "", ok: false },
];

async function* batches(failure) {
  for (const row of rows) yield odd.fromRows([row]);
  if (failure) throw failure;
}

async function readParquet(sql, path) {
  const connection = await (await DuckDBInstance.create()).connect();
  return (await connection.runAndReadAll(sql, [path])).getRowObjects();
}

const asStored = rows.map((row) => ({ ...row, n: row.n === null ? null : BigInt(row.n) }));

const save = (folder, tables, names) =>
  withLocalFolder(async (local) => {
    await buildDatabase(join(local, "a.duckdb"), tables, { [odd.name]: join(local, "a.parquet") });
    const files = names.map((path) => ({ path, contents: { copyOf: join(local, path) } }));
    return saveFiles(folder, files, { named: "a.parquet" });
  });

test("batches go to a database and to Parquet in one pass", async () => {
  const folder = join(scratchFolder(), "it's new");
  const names = ["a.duckdb", "a.parquet"];
  const [path, parquet] = names.map((name) => join(folder, name));
  await save(folder, [odd.fromRows([])], names);
  expect(await save(folder, batches(), names)).toEqual([]);
  expect(await rowsOf(path, 'FROM "an ""odd"" table"')).toEqual(rows.map(Object.values));
  expect(await readParquet("FROM read_parquet($1)", parquet)).toEqual(asStored);
  expect(readdirSync(folder).sort()).toEqual(["a.duckdb", "a.parquet"]);
});

test("a Parquet file has its descriptions, and a failed write leaves the old one", async () => {
  const folder = scratchFolder();
  const path = join(folder, "a.parquet");
  await save(folder, batches(), ["a.parquet"]);
  await expect(save(folder, batches(new Error("Broke.")), ["a.parquet"])).rejects.toThrow("Broke.");
  expect(await readParquet("FROM read_parquet($1)", path)).toEqual(asStored);
  expect(await readParquet("SELECT decode(value) AS text FROM parquet_kv_metadata($1)", path)).toContainEqual(
    {
      text: odd.description,
    },
  );
  expect(readdirSync(folder)).toEqual(["a.parquet"]);
});

test("batches of one name must share their columns", async () => {
  const other = defineTable(odd.name, "", { n: ["float", ""] }).fromRows([{ n: 1 }]);
  await expect(withDatabase([odd.fromRows(rows), other], async () => {})).rejects.toThrow("same columns");
});

test("a database in memory binds values and returns plain rows", async () => {
  const sql = 'FROM "an ""odd"" table" WHERE "select" = $1';
  expect(await withDatabase([odd.fromRows(rows)], (query) => query(sql, ["'é'"]))).toEqual([rows[0]]);
});
