import { readFileSync } from "node:fs";
import { join } from "node:path";
import { forecast } from "@carryover/api";
import { referenceFile, referenceTest, runCarryover, scratchFolder } from "@carryover/testing";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { dearStorage, priceCsv, runForecast, wanderingPrice } from "./fit-prices.ts";

function json({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const quick = ["--relative-cost", "0.02", "--horizon", "2"];

describe("a forecast from monthly prices", () => {
  const cwd = scratchFolder();
  const run = (...args) =>
    runForecast(
      priceCsv({ perYear: 12, count: 97, price: wanderingPrice }),
      [...quick, "--states", "3", ...args],
      cwd,
    );
  let outlook = {};
  beforeAll(async () => {
    outlook = json(await run("--json"));
  });

  test("starts from the last month of the last whole quarter, with the real-time rate of the time", () => {
    expect(outlook).toMatchObject({
      from: "1992Q4",
      sampling: "last",
      expectations: "real-time",
      baseline: null,
    });
    expect(outlook.periods).toEqual(["1992Q4", "1993Q1", "1993Q2"]);
    expect(outlook.price).toBeCloseTo(wanderingPrice(95), 10);
    expect(outlook.rateSource).toMatch(/to 1992Q4$/);
    expect(outlook.warnings).toEqual([expect.stringContaining("leaves out the price of 1993-01-01")]);
    expect(Object.keys(outlook.quantiles)).toEqual(["5", "25", "50", "75", "95"]);
    const at = (t) => Object.values(outlook.quantiles).map((values) => values[t]);
    expect([outlook.mean[0], ...at(0)]).toEqual(new Array(6).fill(outlook.price));
    expect(at(2)).toEqual([...new Set(at(2))].sort((a, b) => a - b));
  });

  test("takes a rate path without a new search, and shows it beside the baseline with its caveats", async () => {
    const cut = json(await run("--rate-path=−50,-100bp", "--json"));
    expect(cut.stages.filter(({ status }) => status === "ran")).toEqual([{ name: "report", status: "ran" }]);
    expect(outlook).toMatchObject(cut.baseline);
    expect(cut.rate[2] - outlook.rate[2]).toBeCloseTo(-0.01, 12);
    expect(cut.mean[1]).toBeGreaterThan(outlook.mean[1]);
    const rows = parse(readFileSync(join(cwd, cut.files.table)), { columns: true, cast: true });
    expect(rows.map(({ mean }) => mean)).toEqual([...outlook.mean, ...cut.mean]);
    const { stdout, stderr } = await run("--rate-path", "-50,-100");
    expect(stderr).toContain("The forecast came from the cache.");
    // The headline leads with the range of the effect, and leaves the stock-out to the table.
    const [headline] = stdout.split("\n\n").filter((paragraph) => paragraph.includes("median real price"));
    expect(headline).toMatch(/^tin\nThe rate path moves the mean price by between .*carryover outlook/s);
    expect(headline).not.toContain("stock-out");
    expect(stdout).toMatch(
      /baseline mean +path's mean.*leave out the error in the estimated.*not a measurement/s,
    );
  });
});

test("the library's forecast and backtest are the command's", { tags: "slow" }, async () => {
  const args = [...dearStorage, "--horizon", "2", "--real", "--rate", "2%", "--backtest", "--json"];
  const { status, stdout, stderr } = await runForecast(priceCsv({ count: 60, price: wanderingPrice }), args);
  const { files, stages, source, ...command } = json({ status, stdout, stderr });
  expect(stderr).toMatch(/\[\d+\/\d+\] backtest:1992Q2/);
  expect(command.backtest.horizons).toMatchObject([
    { ahead: 1, forecasts: 30 },
    { ahead: 4, forecasts: 27 },
  ]);
  const prices = Array.from({ length: 60 }, (_, t) => wanderingPrice(t));
  const settings = { rates: 1.02, relativeCost: 0.3, starts: 1, horizon: 2, backtest: true };
  expect(await forecast({ prices, start: "1985Q1", name: "tin", ...settings })).toMatchObject(command);
});

test.each([
  [["--horizon", "121"], /--horizon must be .* 120/],
  [["--rate-path=-50,,-100"], /Each step of --rate-path must be a number/],
  [["--rate-path=-5000"], /Each step of --rate-path must be .*2000/],
  [["--rate-path=1,2,3", "--horizon", "2"], /--rate-path has 3 steps.*longer --horizon/],
  [["--rate-path=-50", "--rate", "2%"], /a constant rate/],
  [["--backtest", "--expectations", "paper"], /use later prices. Leave --expectations out/],
  [["--backtest", "--from", "1990"], /at least 60 quarters; got 40/],
])("%j is refused with its cause", async (args, message) => {
  const { status, stdout, stderr } = await runForecast(priceCsv({ count: 60 }), args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
});

referenceTest(
  "copper's gains over the baselines are within 2 of an independent fit's",
  { tags: "slow" },
  async () => {
    const file = [
      "--prices",
      referenceFile("data/commodities/CMO-Historical-Data-Monthly.xlsx"),
      "--column",
      "copper",
    ];
    const args = [
      "--from",
      "1962",
      "--rate",
      "1.2%",
      "--relative-cost",
      "0.005",
      "--starts",
      "1",
      "--horizon",
      "1",
      "--jobs",
      "1",
      "--json",
    ];
    const { unit, fit } = json(await runCarryover(["forecast", ...file, ...args]));
    const { normal, heavyTailed } = fit.baselines;
    expect(unit).toBe("$/mt");
    expect(Math.abs(normal.gain - 20.5)).toBeLessThan(2);
    expect(Math.abs(heavyTailed.logLikelihood - normal.logLikelihood - 18.6)).toBeLessThan(2);
  },
);
