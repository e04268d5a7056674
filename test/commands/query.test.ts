import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runCarryover, scratchFolder, startCarryover } from "@carryover/testing";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "vitest";

async function open(path, sql) {
  const instance = await DuckDBInstance.create(path);
  const connection = await instance.connect();
  const rows = (await connection.runAndReadAll(sql)).getRowsJson();
  const close = () => {
    connection.closeSync();
    instance.closeSync();
  };
  return { rows, close };
}

async function folderWithResults(format = 1) {
  const folder = scratchFolder();
  const { close } = await open(
    join(folder, "results.duckdb"),
    `CREATE TABLE carryover_metadata AS SELECT 'format_version' AS key, '${format}' AS value;
     CREATE TABLE prices AS FROM (VALUES ('=wheat, red', 1.5::DOUBLE), ('oats', NULL)) v(crop, price)`,
  );
  close();
  return folder;
}

const folder = await folderWithResults();
const query = (...args) => runCarryover(["query", "--out", ".", ...args], { cwd: folder });

test.each([
  [[], "crop         price\n-----------  -----\n=wheat, red    1.5\noats\n"],
  [["--csv"], 'crop,price\n"\'=wheat, red",1.5\noats,\n'],
  [
    ["--format", "json"],
    '[\n  {"crop": "=wheat, red", "price": 1.5},\n  {"crop": "oats", "price": null}\n]\n',
  ],
])("prints rows with %j", async (flags, stdout) => {
  expect(await query("FROM prices; -- all", ...flags)).toEqual({ status: 0, stdout, stderr: "" });
});

test("JSON has numbers as numbers, dates as text and lists as arrays", async () => {
  const { stdout } = await query(
    `SELECT count(*) AS n, 1.25::DECIMAL(9, 2) AS d, DATE '1980-04-01' AS day, TIMESTAMP '1980-04-01 12:30:00' AS t,
       [1::BIGINT, NULL] AS list, {'a': 0.1} AS struct, 9007199254740993 AS big, 2 AS n FROM prices`,
    "--json",
  );
  expect(JSON.parse(stdout)).toMatchObject([
    {
      n: 2,
      d: 1.25,
      day: "1980-04-01",
      t: "1980-04-01T12:30:00",
      list: [1, null],
      struct: { a: 0.1 },
      "n:1": 2,
    },
  ]);
  expect(stdout).toContain('"big": 9007199254740993,');
});

test.each([
  ["FROM prices WHERE false", 0],
  ["FROM range(5000)", 5000],
  ["DESCRIBE prices", 2],
  ["PIVOT prices ON crop USING sum(price)", 1],
])("%s gives %i rows", async (sql, rows) => {
  expect(JSON.parse((await query(sql, "--json")).stdout)).toHaveLength(rows);
});

test("exports Parquet with its types", async () => {
  const path = join(scratchFolder(), "new", "it's.parquet");
  const sql = "SELECT *, [1, 2] AS list, DATE '1980-04-01' AS day, NULL AS nothing FROM prices LIMIT 1;";
  expect((await query(sql, "--parquet", path)).status).toBe(0);
  const { rows, close } = await open(":memory:", `SELECT *, typeof(day) FROM '${path.replace("'", "''")}'`);
  close();
  expect(rows).toEqual([["=wheat, red", 1.5, [1, 2], "1980-04-01", null, "DATE"]]);
});

test.each([
  "DELETE FROM prices",
  "CREATE TABLE more AS SELECT 1",
  "COPY prices TO 'copy.csv'",
  "EXPLAIN ANALYZE COPY prices TO 'copy.csv'",
  "EXPORT DATABASE 'copy'",
  "ATTACH 'other.duckdb'",
  "INSTALL './absent.duckdb_extension'",
  "SET enable_external_access = true",
  "SELECT 1; DROP TABLE prices",
  "FROM read_blob('results.duckdb')",
  " ; -- nothing",
])("refuses %s", async (sql) => {
  const before = readFileSync(join(folder, "results.duckdb"));
  expect(await query(sql)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("only reads"),
  });
  expect(readdirSync(folder)).toEqual(["results.duckdb"]);
  expect(readFileSync(join(folder, "results.duckdb")).equals(before)).toBe(true);
});

test.each([
  [["FROM price"], "The tables are: carryover_metadata, prices."],
  [["SELECT cost FROM prices"], '"cost" not found'],
  [["SELEC 1"], "syntax error"],
  [["SELECT if(range < 9000, 1, error('late')) FROM range(10000)", "--csv"], "late"],
  [["FROM range(100001)"], "Add a LIMIT"],
  [["FROM prices", "--csv", "--json"], "cannot be used with"],
  [["FROM prices", "--parquet", "results.duckdb"], "would overwrite the database"],
  [["FROM prices", "--out", "absent"], "Run carryover replicate"],
])("explains the fault in %j", async (args, message) => {
  expect(await query(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("refuses a newer format, and a damaged file", async () => {
  const path = join(await folderWithResults(2), "results.duckdb");
  const attempt = () => runCarryover(["query", "FROM prices", "--database", path]);
  expect(await attempt()).toMatchObject({ status: 2, stderr: expect.stringContaining("format version 2") });
  writeFileSync(path, readFileSync(path).subarray(0, 5000));
  expect(await attempt()).toMatchObject({ status: 2, stderr: expect.stringContaining("is damaged") });
});

test("reads the results that went beside an open database, and says so", async () => {
  const out = await folderWithResults();
  (await open(join(out, "results.new.duckdb"), "CREATE TABLE prices AS SELECT 42 AS n")).close();
  expect(await runCarryover(["query", "FROM prices", "--out", out, "--csv"])).toMatchObject({
    stdout: "n\n42\n",
    stderr: expect.stringMatching(/was open in another program.*reads \S*results.new.duckdb/),
  });
});

const posixTest = test.skipIf(process.platform === "win32");

posixTest("reads a database that is open for writing, with what was just added", async () => {
  const out = await folderWithResults();
  const { close } = await open(join(out, "results.duckdb"), "CREATE TABLE notes AS SELECT 42 AS n");
  const { stdout } = await runCarryover(["query", "FROM notes", "--out", out, "--csv"]);
  close();
  expect(stdout).toBe("n\n42\n");
});

posixTest(
  "Ctrl-C stops an endless query and removes its copy of the database",
  { tags: "slow" },
  async ({ onTestFinished }) => {
    const TMPDIR = scratchFolder();
    const sql = "SELECT sum(hash(range)) FROM range(1000000000000000)";
    const { child, finished } = startCarryover(["query", sql, "--out", folder], { env: { TMPDIR } });
    onTestFinished(() => void child.kill("SIGKILL"));
    while (readdirSync(TMPDIR).length === 0) await sleep(20);
    await sleep(1000);
    child.kill("SIGINT");
    expect((await finished).status).toBe(130);
    expect(readdirSync(TMPDIR)).toEqual([]);
  },
);
