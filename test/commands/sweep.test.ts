import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { carryoverJson as json, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

const grid = [
  "sweep",
  "--set",
  "rate.states=11",
  "--vary",
  "storage.depreciation=0.01:0.05:3",
  "--vary",
  "rate.mean=0.95,1.02",
];

test("a sweep has a row for each cell, agrees with the single commands, and is cached by cell", async () => {
  const cwd = scratchFolder();
  const { rows, ran } = await json(grid, { cwd });
  expect(ran).toBe(6);
  expect(rows.map(({ status }) => status)).toEqual(["no-equilibrium", "ok", "ok", "ok", "ok", "ok"]);
  expect(rows[0]).toMatchObject({ message: expect.stringContaining("κ(M)"), price_cv: null });
  const cell = ["--set", "rate.states=11", "--set", "storage.depreciation=0.03", "--set", "rate.mean=1.02"];
  expect(rows[3].price_cv).toBe((await json(["moments", ...cell])).price.cv);
  expect(rows[3].price_response).toBe((await json(["irf", ...cell])).price[0]);
  expect(
    await json(["query", "FROM sweep ORDER BY cell", "--database", "sweep/sweep.duckdb"], { cwd }),
  ).toEqual(rows);
  expect(["parquet", "svg"].map((kind) => existsSync(join(cwd, "sweep", `sweep.${kind}`)))).toEqual([
    true,
    true,
  ]);
  expect(await json([...grid.slice(0, -1), "rate.mean=1.02,1.03"], { cwd })).toMatchObject({
    ran: 3,
    cached: 3,
  });
});

test("the shards together equal the whole, an empty one included", async () => {
  const whole = await json([...grid, "--jobs", "1"]);
  const cwd = scratchFolder();
  const shards = await Promise.all([1, 2, 3, 4].map((i) => json([...grid, "--shard", `${i}/4`], { cwd })));
  expect(shards.flatMap(({ rows }) => rows).sort((a, b) => a.cell - b.cell)).toEqual(whole.rows);
  expect((await json([...grid, "--shard", "7/7"], { cwd })).rows).toEqual([]);
  expect(await json(grid, { cwd })).toMatchObject({ ran: 0, rows: whole.rows });
});

const tiny = ["sweep", "--set", "rate.sd=0", "--vary", "rate.mean=0.9,1.01,1.02", "--jobs", "1"];

test("joined shards are the unsharded sweep, with no cache and with an empty shard", {
  tags: "slow",
}, async () => {
  const cwd = scratchFolder();
  const args = [...tiny, "--vary", "demand.form=linear"];
  const [out, whole] = ["it's [a]=b", "whole"];
  const { rows } = await json([...args, "--out", whole], { cwd });
  for (const i of [1, 2, 3, 4]) await json([...args, "--out", out, "--shard", `${i}/4`], { cwd });
  rmSync(join(cwd, ".carryover"), { recursive: true });
  expect((await json([...args, "--out", out, "--missing", "4"], { cwd })).missing).toEqual([]);
  expect(await json([...args, "--out", out, "--join", "4"], { cwd })).toMatchObject({
    rows,
    ran: 0,
    unsolved: 1,
  });
  for (const name of ["sweep.parquet", "sweep.svg"])
    expect(readFileSync(join(cwd, out, name))).toEqual(readFileSync(join(cwd, whole, name)));
  const stored = (folder) =>
    json(["query", "FROM sweep, carryover_metadata ORDER BY ALL", "--out", folder], { cwd });
  expect(await stored(out)).toEqual(await stored(whole));
  expect(existsSync(join(cwd, ".carryover"))).toBe(false);
});

test("a join names each shard that is missing, damaged or of another sweep, and writes nothing", async () => {
  const cwd = scratchFolder();
  const run = (...args) => runCarryover([...tiny, ...args], { cwd });
  const file = (name) => join(cwd, "sweep", `sweep-${name}.parquet`);
  await run("--shard", "1/12");
  await run("--shard", "4/12", "--set", "storage.cost=0.01");
  await run("--shard", "5/12", "--vary", "storage.cost=0");
  await run("--shard", "6/12", "--horizon", "3");
  await run("--shard", "7/12", "--set", "name=Tin");
  writeFileSync(file("8-of-12"), readFileSync(file("1-of-12")).fill(0, 4, 200));
  await json(
    ["query", "FROM sweep", "--database", "sweep/sweep-1-of-12.duckdb", "--parquet", file("9-of-12")],
    { cwd },
  );
  const { status, stderr } = await run("--join", "12");
  expect([status, ...stderr.match(/shards? \d.*/g)]).toEqual([
    1,
    "shards 2-3,10-12 of 12: missing",
    "shard 4 of 12: of another scenario",
    "shards 5,9 of 12: of another grid",
    "shard 6 of 12: of another shock or starting point",
    "shard 8 of 12: damaged",
  ]);
  expect((await run("--missing", "12")).stdout).toBe("2-6,8-12\n");
  expect((await run("--missing", "12", "--force")).stdout).toBe("1-12\n");

  for (const i of [1, 2]) copyFileSync(file("1-of-12"), file(`${i}-of-2`));
  expect((await run("--join", "2")).stderr).toContain("holds the cells of another");
  expect(existsSync(join(cwd, "sweep", "sweep.parquet"))).toBe(false);
});

test("text and lists can be varied, and keys that do not fit together make a row", async () => {
  const { rows } = await json([
    "sweep",
    "--set",
    "rate.sd=0",
    "--vary",
    "harvest.distribution=discrete,normal",
    "--vary",
    "harvest.values=[0.9,1.1],[1]",
  ]);
  expect(rows.map((row) => [row["harvest.values"], row.status])).toEqual([
    ["[0.9,1.1]", "ok"],
    ["[1]", "ok"],
    ["[0.9,1.1]", "invalid"],
    ["[1]", "invalid"],
  ]);
});

test.each([
  [["--vary", "storage.cots=0,1"], "Did you mean storage.cost?"],
  [["--vary", "storage.cost=0,-1"], "storage.cost must be a number, at least 0"],
  [["--vary", "storage.cost=0:1"], "from:to:count"],
  [["--vary", "storage.cost=0:1:5000", "--vary", "harvest.cv=0:0.1:5000"], "the limit is 1000000"],
  [["--vary", "storage.cost=0", "--shard", "0/2"], "i from 1 to n"],
  [["--vary", "storage.cost=0", "--join", "0"], "number of shards in --join"],
  [["--vary", "storage.cost=0", "--missing", "2", "--shard", "1/2"], "cannot be used with"],
  [["--vary", "storage.cost=0", "--rate", "high"], "rate must be mean"],
])("%j is refused before any cell runs", async (args, message) => {
  const cwd = scratchFolder();
  expect(await runCarryover(["sweep", ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(cwd, ".carryover"))).toBe(false);
});

test("cells' warnings are announced, and query finds a sweep's folder", async () => {
  const cwd = scratchFolder();
  const { stderr } = await runCarryover(["sweep", "--vary", "rate.states=5,21", "--out", "grid"], { cwd });
  expect(stderr).toContain("a warning for 1 of the cells. Cell 0: Tauchen's 5 states");
  expect(await json(["query", "SELECT count(*) AS cells FROM sweep", "--out", "grid"], { cwd })).toEqual([
    { cells: 2 },
  ]);
});

test.each([
  ["demandShock.persistence=0.5", "demandShock.sd", "0.01", "0.02"],
  ["harvest.distribution=discrete", "harvest.values", "[0.9,1.1]", "[0.8,1.2]"],
])("a scenario with %s is completed by the axis %s", async (setting, key, first, last) => {
  const settings = ["--set", "rate.sd=0", "--set", setting];
  const { rows } = await json(["sweep", ...settings, "--vary", `${key}=${first},${last}`, "--jobs", "1"]);
  const alone = await json(["moments", ...settings, "--set", `${key}=${last}`]);
  expect(rows.map(({ status }) => status)).toEqual(["ok", "ok"]);
  expect(rows[1].price_cv).toBeCloseTo(alone.price.cv, 10);
});
