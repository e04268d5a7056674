import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outlook } from "@carryover/api";
import { carryoverJson, referenceFile, referenceTest, scratchFolder } from "@carryover/testing";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { priceCsv, wanderingPrice } from "./fit-prices.ts";
import { marketCsv, monthCount, runOutlook } from "./outlook-prices.ts";

function json({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("--all sets aside what is stale, short or administered, and gives the rest one page and one table", async () => {
  const cwd = scratchFolder();
  const args = ["--all", "--horizon", "6", "--above", "30"];
  const { commodities, setAside, warnings, files } = json(
    await runOutlook(marketCsv(), [...args, "--json"], cwd),
  );
  expect(commodities).toMatchObject([
    { unit: "$/kg", from: "2006M12", inflation: { source: "the real-time forecast of the US CPI" } },
    { name: "<b>=zinc</b>", unit: null },
  ]);
  expect(setAside).toEqual([
    { name: "barley", reason: expect.stringMatching(/stale.*--to 2005M10/) },
    { name: "lithium", reason: expect.stringContaining("too short") },
    { name: "potash", reason: expect.stringContaining("administered") },
  ]);
  expect(warnings.filter((text) => text.startsWith("Set aside"))).toHaveLength(3);
  const rows = parse(readFileSync(join(cwd, files.table)), { columns: true, cast: true });
  expect(rows).toHaveLength(2 * 2 * 7);
  const [, zinc] = commodities;
  expect(rows.at(-1)).toMatchObject({
    basis: "nominal",
    period: "2007M06",
    p95: zinc.nominal[95][6],
    above_30: zinc.above[0].nominal[6],
  });
  expect(readFileSync(join(cwd, files.page), "utf8")).not.toContain("<b>=zinc");

  const { stdout, stderr } = await runOutlook(marketCsv(), args, cwd);
  expect(stderr).toContain("The outlook came from the cache.");
  expect(stdout).toMatch(/2 series have an outlook, and 3 are set aside.*Real change in 6 months/s);
});

test("the library's outlook is the command's, with a deflator beside the prices", async () => {
  const index = (t) => (t < monthCount - 2 ? 100 * 1.002 ** t : "");
  const csv = marketCsv({ tin: wanderingPrice, cpi: index });
  const { commodities, warnings } = json(
    await runOutlook(csv, ["--all", "--deflator-column", "cpi", "--inflation", "3%", "--json"]),
  );
  expect(warnings).toEqual([expect.stringMatching(/no value for 2006M11 to 2006M12, so it is extended/)]);
  const [prices, deflator] = [wanderingPrice, index].map((of) =>
    Array.from({ length: monthCount }, (_, t) => of(t) || null),
  );
  const library = await outlook({ prices, deflator, start: "2000-01", name: "tin", inflation: 0.03 });
  expect(commodities).toHaveLength(1);
  expect({ ...library, deflation: "" }).toMatchObject({ ...commodities[0], deflation: "" });
});

test("daily prices give months' means or ends, and an unfinished month is left out with a warning", async () => {
  const days = Array.from({ length: 1900 }, (_, day) => new Date(Date.UTC(2000, 0, day + 1)));
  const priceOf = (date) =>
    wanderingPrice(12 * (date.getUTCFullYear() - 2000) + date.getUTCMonth()) * (1 + date.getUTCDate() / 1000);
  const csv = `date,tin\n${days.map((date) => `${date.toISOString().slice(0, 10)},${priceOf(date)}\n`).join("")}`;
  for (const [sampling, day] of [
    ["mean", 14.5],
    ["last", 28],
  ]) {
    const { commodities, warnings } = json(
      await runOutlook(csv, ["--real", "--sampling", sampling, "--horizon", "1", "--json"]),
    );
    expect(commodities[0]).toMatchObject({
      from: "2005M02",
      sampling,
      price: expect.closeTo(wanderingPrice(61) * (1 + day / 1000), 9),
    });
    expect(warnings).toContainEqual(expect.stringContaining("2005M03 is unfinished and is left out"));
  }
});

test.each([
  [priceCsv({ count: 80 }), [], /tin is quarterly.*use carryover forecast/],
  [marketCsv(), ["--column", "potash"], /potash looks administered/],
  [
    marketCsv(),
    ["--column", "potash", "--column", "lithium"],
    /Every series .* set aside.\n.*potash.*\n.*lithium/,
  ],
  [marketCsv(), ["--column", "tin", "--column", "gold"], /gold/],
  [marketCsv(), ["--all", "--column", "tin"], /cannot be used with/],
  [marketCsv(), ["--all", "--horizon", "25"], /--horizon must be .* 24/],
  [marketCsv(), ["--all", "--to", "soon"], /--to must be a year/],
  [marketCsv(), ["--all", "--above", "dear"], /--above must be a number/],
])("case %# is refused with its cause", async (csv, args, message) => {
  const { status, stdout, stderr } = await runOutlook(csv, args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
});

referenceTest(
  "copper's bands from September 2025 are within 1% of an independent trial's",
  { tags: "slow" },
  async () => {
    const prices = referenceFile("data/commodities/CMO-Historical-Data-Monthly.xlsx");
    const { commodities } = await carryoverJson([
      "outlook",
      "--prices",
      prices,
      "--column",
      "copper",
      "--to",
      "2025-09",
      "--jobs",
      "1",
    ]);
    const [{ quantiles, price, unit }] = commodities;
    expect({ price, unit }).toEqual({ price: 9983.79, unit: "$/mt" });
    const trial = { 3: [8527, 10_087, 11_991], 12: [6906, 10_094, 14_821], 24: [5695, 10_039, 17_603] };
    for (const [months, expected] of Object.entries(trial)) {
      for (const [at, percentile] of [5, 50, 95].entries())
        expect(Math.abs(quantiles[percentile][months] / expected[at] - 1)).toBeLessThan(0.01);
    }
  },
);
