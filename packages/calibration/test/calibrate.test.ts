import {
  calibrate,
  calibrationSample,
  detrended,
  estimatesOf,
  summariseCalibration,
} from "@carryover/calibration";
import { forwardCurve } from "@carryover/dynamics";
import { solveScenario } from "@carryover/scenario";
import { describe, expect, test } from "vitest";
import { sheetsOf, truth } from "./markets.ts";

const [sheet] = await sheetsOf();

const times = (values, factor) => values.map((value) => factor * value);

test("a market comes back in its own units, at the last year's stocks and price", async () => {
  const [production, stocks] = [sheet.production, sheet.stocks].map((line) => times(line, 3e8));
  const prices = times(sheet.prices, 250);
  const result = await calibrate({ production, stocks, area: sheet.area, prices, start: 1961 });
  const { scenario, refined, elasticity, checks } = result;

  expect(result).toMatchObject({ from: 1961, to: 2020, yearStarts: null, warnings: [] });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(elasticity.value).toBeCloseTo(estimatesOf(detrended(sheet)).elasticity.value, 9);
  expect(Math.abs(scenario.demand.elasticity - truth.demand.elasticity)).toBeLessThan(
    elasticity.upper - elasticity.lower,
  );
  expect(scenario.harvest.mean / 3e8).toBeCloseTo(1, 0);
  expect(refined.gap).toBeLessThan(0.003);
  expect(checks.filter(({ fails }) => fails).length).toBeLessThan(4);
  expect(refined.curve[0].price).toBeGreaterThan(refined.curve.at(-1).price);

  const equilibrium = await solveScenario(scenario);
  const { state } = forwardCurve(equilibrium, { availability: refined.availability, horizon: 1 }).start;
  expect(equilibrium.inventory(refined.availability, state) / stocks.at(-1)).toBeCloseTo(1, 3);
  expect(equilibrium.price(refined.availability, state) / prices.at(-1)).toBeCloseTo(1, 3);
});

test("prices that ignore the harvest identify no elasticity, and give no scenario", async () => {
  const result = await calibrate({ ...sheet, prices: sheet.prices.map((_, t) => 2 + Math.sin(t / 2) / 2) });
  expect(result).toMatchObject({
    elasticity: { value: null, lower: null },
    supplyElasticity: null,
    scenario: null,
    checks: [],
  });
  expect(result.effect.value).toBeLessThan(0);
  expect(result.flags.map(({ kind }) => kind)).toContain("not-identified");
  const summary = summariseCalibration(result);
  expect(JSON.stringify(summary)).not.toMatch(/NaN|null/);
  expect(summary.answer).toEqual([expect.stringContaining("do not identify")]);
  expect(summary.estimates.at(-1)).toMatchObject({
    parameter: "effect of 100 bp",
    estimate: "not identified",
  });
});

test.each([
  [
    "beginning stocks",
    ({ stocks }) => ({ stocks: [stocks[0], ...stocks.slice(0, -1)] }),
    /look like beginning stocks/,
  ],
  ["stocks in smaller units", ({ stocks }) => ({ stocks: times(stocks, 1000) }), /different units/],
  ["stocks in larger units", ({ stocks }) => ({ stocks: times(stocks, 0.001) }), /different units/],
  [
    "stocks in pounds and production in kilograms",
    ({ stocks }) => ({ stocks: times(stocks, 2.2) }),
    /different units/,
  ],
  ["constant stocks", ({ stocks }) => ({ stocks: stocks.map(() => 0) }), /0 in every year/],
  [
    "a gap",
    ({ production }) => ({ production: production.with(20, null) }),
    /gap: there is no figure for production for 1980/,
  ],
  [
    "a harvest of nothing",
    ({ production }) => ({ production: production.with(20, 0) }),
    /Production is 0 in 1980/,
  ],
  ["a negative price", ({ prices }) => ({ prices: prices.with(2, -1) }), /price is -1 in 1962/],
  ["too few years", () => ({ from: 2000 }), /Only 20 years/],
  ["years that the data lack", () => ({ from: 1800, to: 1900 }), /No year has/],
  ["years in the wrong order", () => ({ from: 2000, to: 1970 }), /later than/],
  [
    "output without surprises",
    ({ production }) => ({ production: production.map((_, t) => 1.02 ** (t - 59)) }),
    /harvests do not drive/,
  ],
  ["arrays of two lengths", ({ prices }) => ({ prices: prices.slice(1) }), /has 60 values and `prices` 59/],
  [
    "months without a calendar",
    ({ prices }) => ({ prices: { start: "1960M01", values: prices } }),
    /need yearStarts/,
  ],
  ["a misspelt option", () => ({ stock: [] }), /no option "stock"/],
])("%s: the refusal names the cause", async (_, change, cause) => {
  await expect(calibrate({ ...sheet, start: 1960, ...change(sheet) })).rejects.toThrow(cause);
});

describe("lining up", () => {
  const yearly = (values, more = {}) => ({
    values: new Map(values.map((value, t) => [1960 + t, value])),
    ...more,
  });
  /** Prices from September 1960 that are the year's from November to April, and far off in other months. */
  const monthly = (count) => ({
    periodsPerYear: 12,
    values: new Map(
      Array.from({ length: count }, (_, at) => [
        12 * 1960 + 8 + at,
        at % 12 >= 2 && at % 12 < 8 ? sheet.prices[Math.floor(at / 12)] : 99,
      ]),
    ),
  });
  const sampleOf = (change = {}) =>
    calibrationSample({
      production: yearly(sheet.production),
      stocks: yearly(sheet.stocks),
      prices: monthly(720),
      yearStarts: 9,
      ...change,
    });

  test("a year's price is that of its months 3 to 8, in the money of the last year", () => {
    const deflator = {
      periodsPerYear: 4,
      values: new Map(Array.from({ length: 248 }, (_, at) => [4 * 1960 + at, at < 123 ? 50 : 100])),
    };
    const { prices } = sampleOf({ deflator }).sheet;
    // The index doubles in October 1990.
    for (const [t, price] of prices.entries())
      expect(price).toBeCloseTo(sheet.prices[t] * (t < 30 ? 2 : 1), 10);
  });

  test("a year is left out until the last month of its window is in, and so is a projection", () => {
    expect(sampleOf({ prices: monthly(716) }).sheet.prices).toHaveLength(60);
    const early = sampleOf({ prices: monthly(715) });
    expect(early.sheet.prices).toHaveLength(59);
    expect(early.warnings).toEqual([
      expect.stringMatching(/leaves out 2019.*no price from November to April/),
    ]);
    const projected = sampleOf({ stocks: yearly(sheet.stocks, { projections: [2018, 2019] }) });
    expect(projected.sheet.prices).toHaveLength(58);
    expect(projected.warnings).toEqual([expect.stringMatching(/2018, 2019.*projection/)]);
  });

  test("a missing month gets a warning, and a missing window is a gap", () => {
    const prices = monthly(720);
    prices.values.delete(12 * 1970 + 11);
    expect(sampleOf({ prices }).warnings).toEqual([expect.stringContaining("1970M12")]);
    for (const month of [0, 1]) prices.values.delete(12 * 1971 + month);
    expect(() => sampleOf({ prices })).toThrow(/gap: there is no price from November to April for 1970/);
  });

  test("area that lacks years is not used", () => {
    const { sheet: lined, warnings } = sampleOf({ area: yearly(sheet.area.slice(0, 50)) });
    expect(lined.area).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining("no area for 2010 to 2019")]);
  });

  test("stated units must agree, however they are written", () => {
    const inUnits = (one, other) =>
      sampleOf({
        production: yearly(sheet.production, { unit: one }),
        stocks: yearly(sheet.stocks, { unit: other }),
      });
    expect(inUnits("1000 MT", "thousand metric tons").warnings).toEqual([]);
    expect(inUnits("boxes", "crates").warnings).toEqual([
      expect.stringContaining("taken to be the same unit"),
    ]);
    expect(() => inUnits("million bushels", "million tonnes")).toThrow(/same unit/);
    expect(() => inUnits("1,000 tonnes", "million tonnes")).toThrow(/same unit/);
  });
});
