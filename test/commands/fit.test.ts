import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fit as fitPrices } from "@carryover/api";
import { checkout, referenceFile, referenceTest, runCarryover, scratchFolder } from "@carryover/testing";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { dearStorage, madePrice, plain, priceCsv, runFit, wanderingPrice } from "./fit-prices.ts";

const read = (...path) => readFileSync(join(...path), "utf8");
const rowsOf = (...path) => parse(read(...path), { columns: true, cast: true, comment: "#" });

function scratchCopy(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

function json({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe("a quarterly fit with the observed rate", () => {
  const cwd = scratchFolder();
  const options = ["--states", "3", "--relative-cost", "0.02", "--json"];
  let progress = "";
  let fit = {};
  beforeAll(async () => {
    const first = await runFit(priceCsv(), [...options, "--jobs", "2"], cwd);
    fit = json(first);
    progress = first.stderr;
  });

  test("reports its sample, its estimates and the comparison, and shows progress", () => {
    expect(fit).toMatchObject({ version: 1, name: "tin", from: "1985Q1", to: "1996Q4", observations: 48 });
    expect(Object.keys(fit.estimates)).toEqual(["price", "elasticity", "trend"]);
    expect(fit.constantRate.gain).toBeCloseTo(fit.logLikelihood - fit.constantRate.logLikelihood, 10);
    expect(fit.expectations).toBe("paper");
    expect(fit.notes[0]).toContain("cv is fixed at 0.05");
    expect(progress).toMatch(/\[\d+\/\d+\] start:1/);
  });

  test("says that the paper's rate looks ahead, and gives the real-time rate's own comparison", async () => {
    const realTime = json(
      await runFit(priceCsv(), [...options, "--expectations", "real-time"], scratchCopy(cwd)),
    );
    expect(fit.realTime).toEqual({
      logLikelihood: realTime.logLikelihood,
      constantRate: realTime.constantRate,
    });
    expect(realTime.realTime).toBeNull();
    expect((await runFit(priceCsv(), options.slice(0, -1), cwd)).stdout).toMatch(
      /the paper's rate (gains|loses).*CPI of 3 quarters later.*the real-time rate (gains|loses)/s,
    );
  });

  test("deflates to the prices of the last quarter", () => {
    const cpi = (quarter) =>
      rowsOf(checkout, "data/quarterly.csv").find(
        (row) => row.series === "CPIAUCNS" && row.quarter === quarter,
      ).value;
    const history = rowsOf(cwd, fit.files.history);
    expect(history[47].price).toBeCloseTo(madePrice(47), 10);
    expect(history[0].price).toBeCloseTo((madePrice(0) * cpi("1996Q4")) / cpi("1985Q1"), 10);
  });

  test("is cached the second time, and searches nothing for a new name", async () => {
    const again = json(await runFit(priceCsv(), options, cwd));
    expect(again).toEqual({ ...fit, stages: fit.stages.map(({ name }) => ({ name, status: "cached" })) });
    const renamed = json(await runFit(priceCsv(), [...options, "--name", "Zinn", "--out", "other"], cwd));
    expect(renamed.stages.filter(({ status }) => status === "ran")).toEqual([
      { name: "report", status: "ran" },
    ]);
    expect(readdirSync(join(cwd, "reports/fit")).filter((name) => !/^\.|^explorer/.test(name))).toHaveLength(
      4,
    );
  });

  test("writes the same bytes on one thread", async () => {
    const elsewhere = scratchFolder();
    json(await runFit(priceCsv(), [...options, "--jobs", "1"], elsewhere));
    for (const path of Object.values(fit.files)) expect(read(elsewhere, path)).toBe(read(cwd, path));
  });

  test("writes a scenario that the other commands accept", async () => {
    const run = async (command, ...args) =>
      json(await runCarryover([command, fit.files.scenario, ...args, "--json"], { cwd }));
    expect((await run("irf")).price).toEqual(fit.response.price);
    expect((await run("solve")).states).toHaveLength(3);
    // Without depreciation, and but for disposal, linear demand has the price level as its mean.
    expect((await run("moments")).price.mean / fit.scenario.demand.price).toBeCloseTo(1, 1);
    await run("forward");
    await run("simulate");
    await run("sweep", "--vary", "storage.depreciation=0.01,0.02");
  });
});

test("an annual fit takes years' means, and estimates the rate and the IS curve by years", {
  tags: "slow",
}, async () => {
  const cwd = scratchFolder();
  const args = [
    "--frequency",
    "annual",
    "--real",
    "--from",
    "1971",
    "--to",
    "2003Q4",
    "--states",
    "3",
    "--json",
  ];
  const fixed = ["--trend", "none", "--depreciation", "0.1", "--relative-cost", "0", "--exposure", "0.1"];
  const fit = json(await runFit(priceCsv({ firstYear: 1970, count: 140 }), [...args, ...fixed], cwd));
  expect(fit).toMatchObject({ frequency: "annual", from: "1971", to: "2003", observations: 33 });
  expect(rowsOf(cwd, fit.files.history)[0].price).toBeCloseTo(
    [4, 5, 6, 7].map(madePrice).reduce((a, b) => a + b) / 4,
    10,
  );
  expect(fit.scenario).toMatchObject({
    periodsPerYear: 1,
    activity: { exposure: 0.1, persistence: 0.52 ** 4 },
  });
  expect(fit.scenario.rate.persistence).toBeLessThan(0.85);
  const irf = json(await runCarryover(["irf", fit.files.scenario, "--horizon", "10", "--json"], { cwd }));
  expect(irf.price).toEqual(fit.response.price);
});

test("the default sample is where prices, the CPI and the real rate overlap, on a chain that spans its rates", async () => {
  const args = ["--trend", "none", "--relative-cost", "0.02", "--json"];
  const fit = json(await runFit(priceCsv({ firstYear: 1950, count: 136 }), args));
  expect(fit).toMatchObject({ from: "1962Q1", to: "1983Q4" });
  expect(fit.flags.map(({ kind }) => kind)).not.toContain("beyond-chain");
});

test("another fit or an edit under the same name is kept, with a warning", { tags: "slow" }, async () => {
  const cwd = scratchFolder();
  const { files } = json(await runFit(priceCsv(), [...plain, "--json"], cwd));
  writeFileSync(join(cwd, "reports/fit/notes.txt"), "mine");
  appendFileSync(join(cwd, files.scenario), "# my edit\n");
  const [scenario, page] = [read(cwd, files.scenario), read(cwd, files.page)];
  const other = await runFit(priceCsv({ price: (t) => madePrice(t + 5) }), plain, cwd);
  expect(other.stderr).toContain(join("reports", "fit", "replaced", "1"));
  expect(other.stdout).toMatch(/storage cost k .* fixed/);
  expect(read(cwd, "reports/fit/replaced/1/tin.toml")).toBe(scenario);
  expect(read(cwd, "reports/fit/replaced/1/tin.html")).toBe(page);
  expect(read(cwd, files.page)).not.toBe(page);
  expect(read(cwd, "reports/fit/notes.txt")).toBe("mine");
});

test("the library's fit is the command's, with the keys that are set, and flags administered prices", async () => {
  const price = (t) => madePrice(Math.max(t, 7));
  const set = ["storage.convenience=0.05"];
  const { files, stages, warnings, source, ...command } = json(
    await runFit(priceCsv({ price }), [...plain, "--starts", "2", "--set", ...set, "--json"]),
  );
  const prices = Array.from({ length: 48 }, (_, t) => price(t));
  const settings = { rates: 1.02, trend: "none", relativeCost: 0.02, starts: 2, set };
  expect(await fitPrices({ prices, start: "1985Q1", name: "tin", ...settings })).toMatchObject(command);
  expect(command.scenario.storage.convenience).toBe(0.05 * command.estimates.price.value);
  expect(command.flags[0]).toEqual({
    kind: "repeated-prices",
    message: expect.stringContaining("1985Q1–1986Q4"),
  });
});

describe("monthly prices", () => {
  const csv = priceCsv({ perYear: 12, count: 100, price: wanderingPrice });
  const quick = ["--trend", "none", "--relative-cost", "0.02", "--json"];

  test("may be sampled by their last month, with a rate and a deflator from files of their own", async () => {
    const cwd = scratchFolder();
    const rate = (t) => 2 + Math.sin(t / 9);
    writeFileSync(
      join(cwd, "rates.csv"),
      priceCsv({ perYear: 12, count: 100, heading: "real", price: rate }),
    );
    writeFileSync(
      join(cwd, "index.csv"),
      priceCsv({ perYear: 12, count: 100, heading: "HICP", price: (t) => 100 + t }),
    );
    const own = ["--sampling", "last", "--rates", "rates.csv", "--deflator", "index.csv", "--states", "3"];
    const fit = json(await runFit(csv, [...own, ...quick], cwd));
    expect(fit).toMatchObject({
      to: "1993Q1",
      sampling: "last",
      expectations: null,
      realTime: null,
      warnings: [],
    });
    const [first] = rowsOf(cwd, fit.files.history);
    expect(first.price).toBeCloseTo((wanderingPrice(2) * 198) / 102, 10);
    expect(first.real_rate).toBeCloseTo((rate(0) + rate(1) + rate(2)) / 3, 10);
    for (const { logLikelihood, gain } of [fit.baselines.normal, fit.baselines.heavyTailed])
      expect(gain).toBeCloseTo(fit.logLikelihood - logLikelihood, 10);
  });

  test("may be fitted by the month, with the latest quarter's rate, and a stochastic trend", {
    tags: "slow",
  }, async () => {
    const cwd = scratchFolder();
    const args = [
      "--frequency",
      "monthly",
      "--from",
      "1990-02",
      "--states",
      "3",
      "--expectations",
      "real-time",
    ];
    const fit = json(await runFit(csv, [...args, ...dearStorage, "--trend", "stochastic", "--json"], cwd));
    expect(fit).toMatchObject({
      frequency: "monthly",
      from: "1990M02",
      to: "1993M04",
      scenario: { periodsPerYear: 12 },
    });
    expect(Object.keys(fit.estimates)).toEqual(["price", "elasticity", "trend", "step"]);
    const estimate = [
      "estimate",
      "--expectations",
      "real-time",
      "--from",
      "earliest",
      "--to",
      "latest",
      "--json",
    ];
    expect(fit.scenario.rate.persistence ** 3).toBeCloseTo(
      json(await runCarryover(estimate)).persistence,
      10,
    );
    const rows = rowsOf(cwd, fit.files.history);
    expect([1, 2, 3, 4].map((t) => rows[t].real_rate === rows[t - 1].real_rate)).toEqual([
      false,
      true,
      true,
      false,
    ]);
    for (const { level_lower, level, level_upper } of rows)
      expect([level_lower < level, level < level_upper]).toEqual([true, true]);
    expect(read(cwd, fit.files.page)).toContain("Smoothed level");
  });
});

test.each([
  ["a gap", priceCsv().replace(/1986Q2.*\n/, ""), [], /no value for 1986Q2.*--from 1986Q3 --to 1996Q4/],
  [
    "a zero",
    priceCsv({ price: (t) => (t === 9 ? 0 : madePrice(t)) }),
    [],
    /line 11: the value for 1987-04-01 is 0/,
  ],
  ["a short series", priceCsv({ count: 12 }), [], /has 12 quarters, and a fit needs at least 30/],
  ["prices before any rate", priceCsv({ firstYear: 1930 }), [], /no quarter in common.*a constant --rate,/],
  ["a constant", priceCsv({ price: () => 5 }), ["--real"], /never changes/],
  ["a sample beyond the data", priceCsv(), ["--from", "1980"], /within 1985Q1 to 1996Q4/],
  ["a month as the start", priceCsv(), ["--from", "May"], /--from must be a year/],
  ["quarters from years", priceCsv({ perYear: 1 }), ["--frequency", "quarterly"], /is annual/],
  [
    "months from quarters",
    priceCsv(),
    ["--frequency", "monthly"],
    /is quarterly. Give a daily, weekly or monthly/,
  ],
  [
    "an index as the rate",
    priceCsv({ price: (t) => 99 + t }),
    ["--rates", "prices.csv"],
    /line 4: 101 is not a real rate/,
  ],
  ["a column of no file", priceCsv(), ["--rates-column", "real"], /none was given. Name it with --rates\./],
  ["two rates", priceCsv(), ["--rates", "prices.csv", "--rate", "2%"], /cannot be used with/],
  ["an unknown column", priceCsv(), ["--column", "lead"], /Name one of these:\s+tin/],
  ["a floor", priceCsv(), ["--set", "policy.floor=0.9"], /policy.floor=0.9: .* has no inverse/],
  ["a bare percentage", priceCsv(), ["--rate", "2"], /such as 2%/],
  ["two costs", priceCsv(), ["--depreciation", "estimate", "--relative-cost", "estimate"], /fix the other/],
  ["exposure to a constant", priceCsv(), ["--rate", "2%", "--exposure", "estimate"], /rate is constant/],
  ["a rate with no equilibrium", priceCsv(), ["--rate", "-3%"], /κ\(M\) \+ δ must be positive/],
])("%s is refused with its cause", async (_, csv, args, message) => {
  const { status, stdout, stderr } = await runFit(csv, args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
});

referenceTest(
  "the Pink Sheet's names are listed when none, or more than one, matches",
  { tags: "slow" },
  async () => {
    const prices = referenceFile("data/commodities/CMO-Historical-Data-Monthly.xlsx");
    const none = await runCarryover(["fit", "--prices", prices]);
    const several = await runCarryover(["fit", "--prices", prices, "--column", "wheat"]);
    expect([none.status, several.status]).toEqual([2, 2]);
    expect(none.stderr).toMatch(/Maize[\s\S]*Copper/);
    expect(several.stderr).toMatch(/Wheat, US SRW.*\n.*Wheat, US HRW/);
  },
);

referenceTest("coffee of 1900 to 1987 is reported as P = a + bD", { tags: "slow" }, async () => {
  const file = ["--prices", referenceFile("data/commodities/coffee-1900-1987.csv"), "--column", "coffee"];
  const model = ["--deflator-column", "cpi", "--rate", "2%", "--trend", "none"];
  const fit = json(await runCarryover(["fit", ...file, ...model, "--jobs", "1", "--json"]));
  expect(Object.keys(fit.estimates)).toEqual(["price", "elasticity", "cost"]);
  expect(fit).toMatchObject({ frequency: "annual", observations: 88, constantRate: null });
  expect(fit.logLikelihood).toBeCloseTo(142.16, 1);
  expect(fit.standardForm.a).toBeCloseTo(0.26, 2);
  expect(fit.standardForm.b).toBeCloseTo(-0.49, 1);
  expect(fit.standardForm.k).toBeCloseTo(0.0076, 3);
  expect(fit.flags.map(({ kind }) => kind)).toContain("flat");
});
