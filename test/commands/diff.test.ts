import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { carryoverJson, checkout, runCarryover, scratchFolder } from "@carryover/testing";
import { DuckDBInstance } from "@duckdb/node-api";
import { unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";

const cwd = scratchFolder();

async function edit(path, sql) {
  const instance = await DuckDBInstance.create(join(cwd, path));
  const connection = await instance.connect();
  await connection.run(sql);
  connection.closeSync();
  instance.closeSync();
}

/** The database that the first release wrote, in a folder, after any edits. */
async function released(folder, sql = "SELECT 1", [zip, name] = ["reports.zip", "results.duckdb"]) {
  mkdirSync(join(cwd, folder));
  const files = unzipSync(readFileSync(join(checkout, "test/releases/d91908c", zip)));
  writeFileSync(join(cwd, folder, name), files[name]);
  await edit(join(folder, name), sql);
}

const markup = "<img src=x> | *a* [b](c)\n# d\u001b[2J";

beforeAll(async () => {
  await released("old");
  await released(
    "same",
    `INSERT INTO carryover_metadata VALUES ('checksum', 'abc');
     CREATE TABLE quarterly_gaps AS SELECT 'CPIAUCNS' AS series, '2025Q4' AS period;
     CREATE OR REPLACE TABLE responses AS FROM responses ORDER BY price;
     UPDATE moments SET cv = cv + 1e-12`,
  );
  await released(
    "new",
    `INSERT INTO quarterly_series VALUES ('DGS1', '2026Q2', 3.5);
     UPDATE quarterly_series SET value = value + 0.25 WHERE series = 'TB3MS' AND quarter = '1970Q1';
     UPDATE quarterly_series SET value = value - 2 WHERE series = 'TB3MS' AND quarter = '1980Q1';
     UPDATE provenance SET last_date = '2026-06-30' WHERE series = 'DGS1';
     UPDATE estimates SET mean = mean + 0.001, persistence = persistence - 0.01 WHERE variant = 'latest';
     UPDATE ledger SET computed = 'NaN', verdict = 'failed' WHERE id = 'moments.cv';
     UPDATE ledger SET computed = computed + 1, verdict = 'discrepancy' WHERE id = 'estimate.mean';
     UPDATE settings SET value = '${markup}' WHERE key = 'sample.to';
     DROP TABLE ordered_rates;
     CREATE TABLE "my ""notes""" AS SELECT [1, 2] AS list, 2::HUGEINT ** 70 AS large, DATE '2020-01-01' AS day LIMIT 1;
     CREATE TABLE empty (x INTEGER)`,
  );
  await released("sweep", undefined, ["sweep.zip", "sweep.duckdb"]);
  await released("later", "UPDATE carryover_metadata SET value = '2' WHERE key = 'format_version'");
  await edit("other.duckdb", "CREATE TABLE x (y INTEGER)");
  for (const path of [
    "notes.txt",
    "outlook/forecast/tin-results.json",
    "shards/sweep-1-of-2.parquet",
    "cloned/replication.md",
  ]) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), "No database.");
  }
});

const diff = (...args) => runCarryover(["diff", ...args], { cwd });

test("bookkeeping, the order of rows and rounding are no difference", async () => {
  expect(await carryoverJson(["diff", "old", "same"], { cwd })).toEqual({
    ...{ inputs: [], settings: [], estimates: [], verdicts: [], tables: [] },
    warnings: [],
  });
  expect((await diff("sweep", "sweep/sweep.duckdb")).stdout).toContain("Nothing moved");
  expect((await diff("old", "same", "--tolerance", "0")).stdout).toMatch(/^moments +\d+ altered +\+1e-12/m);
});

test("JSON holds only what differs, largest first, and a failed number does not change the status", async () => {
  const result = await carryoverJson(["diff", "old", "new"], { cwd });
  expect(result).toMatchObject({
    inputs: [
      { series: "TB3MS", addedQuarters: [], revised: [{ quarter: "1980Q1" }, { quarter: "1970Q1" }] },
      { series: "DGS1", addedQuarters: ["2026Q2"], lastDate: { before: "2026-04-17", after: "2026-06-30" } },
    ],
    settings: [{ key: "sample.to", before: "2022Q1", after: markup }],
    estimates: ["persistence", "mean"].map((name) => ({ variant: "latest", name })),
    verdicts: [
      { id: "moments.cv", before: "reproduced", after: "failed", computed: { after: "NaN" } },
      { id: "estimate.mean", before: "reproduced", after: "discrepancy" },
    ],
  });
  expect(
    result.tables.map(({ name, changedRows, largestChange }) => [
      name,
      changedRows,
      +largestChange.toFixed(9),
    ]),
  ).toEqual([
    ["quarterly_series", 3, 2],
    ["ledger", 2, 1],
    ["estimates", 1, 0.01],
    ...['my "notes"', "ordered_rates", "provenance", "settings"].map((name) => [name, 1, 0]),
    ["empty", 0, 0],
  ]);
});

test("text and Markdown say the same, and a user's text stays text in both", async () => {
  const [text, markdown] = [
    (await diff("old", "new")).stdout,
    (await diff("old", "new", "--format", "markdown")).stdout,
  ];
  expect(text).toMatch(/^quarterly_series +2 altered; 1 added +-2 +value at TB3MS, 1980Q1/m);
  expect(markdown).toContain("| quarterly_series | 2 altered; 1 added | -2 | value at TB3MS, 1980Q1 |");
  expect(text).toContain("(c)\\x0a# d\\x1b[2J");
  expect(markdown).toContain("| \\<img src=x\\> \\| \\*a\\* \\[b\\](c) # d \\[2J |");
});

test("results that went beside an open database are the ones compared", async () => {
  cpSync(join(cwd, "old"), join(cwd, "open"), { recursive: true });
  cpSync(join(cwd, "new/results.duckdb"), join(cwd, "open/results.new.duckdb"));
  expect(await carryoverJson(["diff", "new", "open"], { cwd })).toMatchObject({
    tables: [],
    warnings: [expect.stringContaining("results.new.duckdb is compared instead")],
  });
});

test.each([
  [["nowhere"], "nowhere does not exist"],
  [["."], "has no results.duckdb. Name a folder"],
  [["outlook"], "holds fits or forecasts, and diff compares only"],
  [["outlook/forecast"], "holds fits or forecasts, and diff compares only"],
  [["shards"], "join them first"],
  [["cloned"], "Write it with carryover replicate --out cloned"],
  [["notes.txt"], "notes.txt is damaged or no DuckDB database"],
  [["other.duckdb"], "Carryover did not write"],
  [["later"], "format version 2"],
  [["sweep"], "no table in common"],
  [["new", "--json", "--markdown"], "cannot be used with"],
])("against %j it cannot compare, and says why", async (args, message) => {
  expect(await diff("old", ...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
