import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseScenario } from "@carryover/api";
import { carryoverJson, runCarryover, scratchFolder } from "@carryover/testing";
import { beforeAll, expect, test } from "vitest";

const cwd = scratchFolder();
const read = (name) => readFileSync(join(cwd, name), "utf8");
const prices = ["--prices", "crop-prices.csv", "--year-starts", "sep"];
const command = ["calibrate", ...prices, "--balance", "crop-balance.csv"];

let result = {};
beforeAll(async () => {
  await carryoverJson(["init", "--example", "crop-data"], { cwd });
  result = await carryoverJson(command, { cwd });
});

test("the example's data are labelled as simulated, and calibrate finds their true model", () => {
  for (const name of ["crop-prices.csv", "crop-balance.csv"])
    expect(read(name).split("\n")[0]).toContain("Simulated");
  const truth = parseScenario(read("crop-truth.toml"));
  const effect = Number(/move the price by (\S+)%/.exec(read("crop-truth.toml"))[1]);
  const holds = ({ lower, upper }, value) => lower < value && value < upper;
  expect(result).toMatchObject({ from: 1960, to: 2024, yearStarts: 9, flags: [], warnings: [] });
  expect([holds(result.elasticity, truth.demand.elasticity), holds(result.effect, effect)]).toEqual([
    true,
    true,
  ]);
  expect(result.scenario.harvest.mean / truth.harvest.mean).toBeCloseTo(1, 1);
  expect(parseScenario(read(result.files.scenario))).toEqual(result.scenario);
});

test("init replaces none of the example's files unasked", async () => {
  const { status, stderr } = await runCarryover(["init", "other.toml", "--example", "crop-data"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("crop-prices.csv exists")]);
  expect(existsSync(join(cwd, "other.toml"))).toBe(false);
});

test("the same numbers in separate files reuse the refinement, and keep files of their own", async () => {
  const rows = read("crop-balance.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const files = ["production", "stocks", "area"].flatMap((line, at) => {
    const cells = rows.map((row) => `${row[0]}/${Number(row[0]) + 1};${row[at + 1]};1`);
    writeFileSync(join(cwd, `${line}.csv`), ["Year;Rye;Oats", ...cells].join("\r\n"));
    return [`--${line}`, `${line}.csv`];
  });
  const other = await carryoverJson(
    ["calibrate", ...prices, ...files, "--balance-column", "rye", "--balance-decimal", "point"],
    { cwd },
  );
  expect(other.stages[0]).toEqual({ name: "refine", status: "cached" });
  expect(other.effect).toEqual(result.effect);
  expect(other.files.page).not.toBe(result.files.page);
});

test("the text says what was taken, and gives a command that starts from the last year", async () => {
  const { stdout } = await runCarryover([...command, "--out", "my crop"], { cwd });
  expect(stdout).toContain('Took the ending stocks from crop-balance.csv: "Simulated ending stocks');
  expect(stdout).toMatch(
    new RegExp(`carryover irf ['"]my crop.+toml['"] --availability ${result.refined.availability}\n`),
  );
});

test("a run that identifies no model leaves no scenario, not even an earlier one", async () => {
  const waves = Array.from({ length: 65 }, (_, t) => `${1960 + t},${(2 + Math.sin(t / 2) / 2).toFixed(4)}`);
  writeFileSync(join(cwd, "waves.csv"), ["Year,Price", ...waves].join("\n"));
  const args = [
    "--prices",
    "waves.csv",
    "--real",
    "--year-starts",
    "9",
    "--balance",
    "crop-balance.csv",
    "--name",
    result.name,
  ];
  const { scenario, files, warnings } = await carryoverJson(["calibrate", ...args], { cwd });
  expect([scenario, files.scenario, files.page]).toEqual([null, undefined, result.files.page]);
  expect(existsSync(join(cwd, result.files.scenario))).toBe(false);
  expect(warnings).toEqual([expect.stringContaining("one price a year")]);
  expect(read(files.page)).toContain("not identified");
});

test.each([
  [["calibrate", ...prices], /No file was given for the production. Name it with --production/],
  [
    ["calibrate", "--prices", "crop-prices.csv", "--balance", "crop-balance.csv"],
    /Give the month with --year-starts/,
  ],
  [[...command, "--year-starts", "13"], /must be a month/],
  [[...command, "--to", "1990/92"], /must be a marketing year/],
  [[...command, "--from", "2010/11"], /Only 15 years/],
  [[...command, "--sum", "Country"], /no column "Country" for --sum/],
  [
    [...command, "--stocks-column", "cellar"],
    /no series of ending stocks that matches "cellar". Name one with --stocks-column/,
  ],
  [[...command, "--production", "crop-prices.csv"], /monthly values.*one for each marketing year/],
])("a slip is refused with its cause (%#)", async (args, cause) => {
  const { status, stderr } = await runCarryover(args, { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
