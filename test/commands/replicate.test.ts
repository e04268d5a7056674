import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  carryoverJson as json,
  referenceFile,
  referenceTest,
  runCarryover,
  scratchFolder,
  startCarryover,
} from "@carryover/testing";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { editableCopy } from "./editable-copy.ts";
import { outputsOf } from "./outputs.ts";

const ran = ({ stages }) => stages.filter(({ status }) => status === "ran").map(({ name }) => name);
const allOf = ({ stages }, kind) =>
  ofKind(
    stages.map(({ name }) => name),
    kind,
  );
const ofKind = (names, kind) => names.filter((name) => name.startsWith(`${kind}:`));

/** Few curves and few paths, for the runs that must redo everything. */
const small = [
  ...["figure4.depreciation=0.01", "figure4.elasticity=-0.06", "simulation.paths=1000"],
  ...["figure6.depreciation=0.02", "figure6.elasticity=-0.06", "figure6.exposure=0"],
].flatMap((assignment) => ["--set", assignment]);

const cold = scratchFolder();
let first = { stages: [], checks: [] };
beforeAll(async () => {
  first = await json(["check", "--jobs", "2"], { cwd: cold });
});

/** A folder as the cold run left it. */
function warm() {
  const cwd = scratchFolder();
  cpSync(cold, cwd, { recursive: true });
  return cwd;
}

/** A writable copy of a vintage of the raw data. */
function dataFolder(cwd, vintage) {
  mkdirSync(join(cwd, "raw"), { recursive: true });
  for (const name of readdirSync(referenceFile(`data/${vintage}`))) {
    writeFileSync(join(cwd, "raw", name), readFileSync(referenceFile(`data/${vintage}/${name}`)));
  }
  return ["replicate", "--data", "raw"];
}

test("an empty folder gets every exhibit, and every published number holds or is a documented discrepancy", () => {
  expect(new Set(first.checks.map(({ verdict }) => verdict))).toEqual(new Set(["reproduced", "discrepancy"]));
  expect(first.warnings).toEqual([expect.stringContaining("the replication reproduces that error")]);
  expect(first.checks.filter(({ id }) => id.startsWith("table-e1."))).toHaveLength(36);
  expect(first.checks.find(({ id }) => id === "moments.demand-autocorrelation")).toMatchObject({
    published: 0.88,
    computed: expect.closeTo(0.734, 3),
    verdict: "discrepancy",
  });
  const figures = [1, 2, 3, 4, 5, 6].flatMap((n) =>
    ["svg", "png", "pdf", "vl.json"].map((kind) => `figures/figure-${n}.${kind}`),
  );
  const tables = ["table-e1", "estimates", "moments"].flatMap((name) =>
    ["md", "csv", "tex"].map((kind) => `tables/${name}.${kind}`),
  );
  expect(Object.keys(outputsOf(cold))).toEqual(
    expect.arrayContaining([...figures, ...tables, "replication.md", "index.html", "explorer.html"]),
  );
});

test("every table and column of the database is documented", async () => {
  const counts = "SELECT count(*) AS all, count(nullif(comment, '')) AS documented FROM";
  for (const catalogue of ["duckdb_tables()", "duckdb_columns() WHERE NOT internal"]) {
    const [{ all, documented }] = await json(["query", `${counts} ${catalogue}`], { cwd: cold });
    expect(all).toBeGreaterThan(20);
    expect(documented).toBe(all);
  }
});

referenceTest("all 33 curves match the authors' own", async () => {
  const authors = parse(readFileSync(referenceFile("reference/authors-irfs.csv")), { columns: true });
  const keyOf = ({ figure, varied, value, quarter }) => [figure, varied, value, quarter].join();
  const ours = new Map(
    (await json(["query", "FROM responses"], { cwd: cold })).map((row) => [keyOf(row), row]),
  );
  expect(authors.filter(({ quarter }) => quarter === "0")).toHaveLength(33);
  expect(ours.size).toBe(authors.length);
  for (const row of authors) {
    for (const variable of ["price", "inventory", "volatility"]) {
      expect(
        Math.abs(ours.get(keyOf(row))[variable] - row[variable]),
        `${keyOf(row)} ${variable}`,
      ).toBeLessThan(row.figure === "6" ? 0.25 : 0.05);
    }
  }
});

test("a second run executes no stage, and mends damaged outputs without touching the user's files", async () => {
  const cwd = warm();
  expect(ran(await json(["replicate"], { cwd }))).toEqual([]);
  rmSync(join(cwd, "reports/figures/figure-3.png"));
  writeFileSync(join(cwd, "reports/tables/table-e1.md"), "");
  writeFileSync(join(cwd, "reports/figures/notes.txt"), "mine");
  const stale = (await json(["status"], { cwd })).stages.filter(({ status }) => status === "stale");
  expect(stale.map(({ name }) => name)).toEqual(["figure:3", "table:e1"]);
  await json(["replicate"], { cwd });
  expect(outputsOf(cwd)).toEqual({ ...outputsOf(cold), "figures/notes.txt": expect.any(String) });
});

test("changing one curve's parameter solves only that scenario, and the ledger still applies", {
  tags: "slow",
}, async () => {
  const options = { cwd: warm() };
  const args = ["--set", "figure4.depreciation=[0.01, 0.02, 0.035, 0.04, 0.05]"];
  const { stages } = await json(["status", ...args], options);
  expect(stages.find(({ name }) => name === "settings").reason).toContain("parameter");
  const result = await json(["check", ...args], options);
  expect(ofKind(ran(result), "solve")).toEqual(["solve:tauchen,depreciation=0.035"]);
  expect(ofKind(ran(result), "curve")).toEqual(["curve:tauchen,depreciation=0.035"]);
  expect(result.checks.map(({ verdict }) => verdict)).toEqual(first.checks.map(({ verdict }) => verdict));
});

referenceTest("new data rerun only what they change", { tags: "slow" }, async () => {
  const cwd = warm();
  await json(dataFolder(cwd, "2026"), { cwd });
  const newer = outputsOf(cwd);
  const older = ran(await json(dataFolder(cwd, "2024-11"), { cwd }));
  expect(ofKind(older, "figure")).toEqual(["figure:1", "figure:robustness"]);
  expect(ofKind(older, "robustness")).toEqual(["robustness:latest"]);
  expect(ofKind(older, "solve")).toEqual([]);

  const args = dataFolder(cwd, "2026");
  const updated = ran(await json(args, { cwd }));
  expect(
    updated.filter((name) => /^(chain|solve|curve|dynamics|euler-errors|band|ledger|activity)/.test(name)),
  ).toEqual([]);
  expect(outputsOf(cwd)).toEqual(newer);

  const file = join(cwd, "raw", "DGS1.csv");
  const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  writeFileSync(file, text.replaceAll("\n", "\r\n"));
  expect(ran(await json(args, { cwd }))).toEqual(["read:DGS1"]);

  writeFileSync(file, text.replace(/^1980-03-03,.*$/m, "1980-03-03,18.00"));
  const revised = await json([...args, ...small], { cwd });
  expect(ran(revised)).toEqual(
    expect.arrayContaining([
      "estimate",
      "ledger",
      "figure:6",
      ...allOf(revised, "solve"),
      ...allOf(revised, "curve"),
    ]),
  );
  expect(ran(first)).toEqual(expect.arrayContaining(allOf(revised, "solve")));
});

describe("another sample, with negative rates", { tags: "slow" }, () => {
  const args = ["check", "--set", "sample.from=2015", ...small];
  let [cwd, result] = ["", { checks: [], warnings: [] }];
  beforeAll(async () => {
    cwd = warm();
    result = await json(args, { cwd }, 1);
  });

  test("is re-estimated and redone, and is not compared with the paper", async () => {
    expect(new Set(result.checks.map(({ verdict }) => verdict))).toEqual(new Set(["not-comparable"]));
    const computed = (wanted) => result.checks.find(({ id }) => id === wanted).computed;
    expect(computed("estimate.mean")).toBe((await json(["estimate", "--from", "2015Q1"])).mean);
    const { mean } = await json(["estimate", "--to", "2022Q4"]);
    expect(computed("estimate.sample-end")).toBeCloseTo(100 * (mean - 1), 7);
    expect(ofKind(ran(result), "solve")).toEqual(allOf(result, "solve"));
    expect(readFileSync(join(cwd, "reports/replication.md"), "utf8")).toMatch(
      /## What moved[\s\S]*Mean gross real rate/,
    );
  });

  test("fails the check, even for a reader who has closed the pipe", async () => {
    const { child, finished } = startCarryover(args, { cwd });
    child.stdout.destroy();
    expect(await finished).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Nothing was compared"),
    });
  });

  test("names and leaves out the side cases without an equilibrium", async () => {
    expect(result.warnings.join()).toContain(
      'The model "tauchen,depreciation=0.01" is left out. No equilibrium',
    );
    expect(result.warnings.join()).not.toMatch(/gridMax|preset/);
    const sql = "SELECT DISTINCT value FROM responses WHERE figure = 4 AND varied = 'depreciation'";
    expect(await json(["query", sql], { cwd })).toEqual([{ value: "0.02" }]);
  });
});

test("the paper's sample is comparable under any name, and a half-filled data/raw is not passed over in silence", {
  tags: "slow",
}, async () => {
  const cwd = warm();
  mkdirSync(join(cwd, "data/raw"), { recursive: true });
  writeFileSync(join(cwd, "data/raw/DGS1.csv"), "DATE,DGS1\n1962-01-02,3.22\n");
  const { checks, warnings } = await json(["check", "--set", "sample.from=earliest"], { cwd });
  expect(checks).toEqual(first.checks);
  expect(warnings[0]).toContain("has no CPIAUCNS.*, so the shipped table is used");
});

test("editing figure code reruns no solve; perturbing the model reruns them all and fails the check", {
  tags: "slow",
}, async () => {
  const { root, edit } = editableCopy();
  const options = { cwd: warm(), installation: root };
  edit("packages/reporting/src/figures/real-rate.ts", (text) => `${text}// edited\n`);
  const redrawn = ran(await json(["replicate"], options));
  expect(redrawn).toContain("figure:1");
  expect(redrawn.filter((name) => !/^(figure|table|report|database)/.test(name))).toEqual([]);

  edit("packages/model/src/storage-model.ts", (text) =>
    text.replace("Math.exp(-depreciation)", "Math.exp(-1.5 * depreciation)"),
  );
  const { stages } = await json(["status"], options);
  expect(stages.find(({ name }) => name === "solve:tauchen").reason).toContain("packages/model/src/");
  const result = await json(["check", ...small], options, 1);
  expect(ofKind(ran(result), "solve")).toEqual(allOf(result, "solve"));
  expect(ran(result)).toContain("explorer");
  expect(result.checks.find(({ id }) => id === "moments.cv").verdict).toBe("failed");
  expect(result.checks.find(({ id }) => id === "estimate.mean").verdict).toBe("reproduced");
});

test.each([
  [["--set", "sample.too=latest"], "Did you mean sample.to?"],
  [["--set", "sample.to=2022-06"], "must be a year, a quarter such as 1990Q1, or latest"],
  [["--set", "sample.expectations=rational"], "sample.expectations must be paper or"],
  [["--set", "figure4.elasticity=0.06"], "must be negative"],
  [["--set", "demand.form=isoelastic"], "The keys here are sample.from,"],
  [["--set", "sample.to=1950Q1"], "must start before it ends"],
  [["--data", "nowhere"], "does not exist"],
  [["--jobs", "0"], "--jobs must be a whole number"],
])("%j is refused", async (args, message) => {
  expect(await runCarryover(["replicate", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
