import { readFileSync } from "node:fs";
import { join } from "node:path";
import { constantRate, estimateRate, fit, forecast } from "@carryover/api";
import { paperRate, paperVintage } from "@carryover/testing";
import { expect, test } from "vitest";

function means(id) {
  const [, ...rows] = readFileSync(join(paperVintage, `${id}.csv`), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return { start: rows[0][0], values: rows.map(([, value]) => Number(value)) };
}

test("estimateRate gives the paper's process from plain arrays, wherever they start", () => {
  const [yields, cpi] = [means("DGS1"), means("CPIAUCNS")];
  const estimate = estimateRate({
    yields: Float64Array.from(yields.values),
    start: yields.start,
    cpi,
    to: "2022Q1",
  });
  for (const [name, value] of Object.entries(paperRate)) expect(estimate[name]).toBeCloseTo(value, 10);
  expect(estimate.warnings).toEqual([]);
  expect(estimate.rates.start).toBe("1962Q1");
  expect(estimate.rates.values[0]).toBeCloseTo(1.015391, 6);
  const padded = [...Array(4 * (1962 - 1930)).fill(null), ...yields.values];
  expect(estimateRate({ yields: padded, cpi: cpi.values, start: cpi.start, to: "2022Q1" })).toEqual(estimate);
});

test.each([
  ["fractions", { yields: (percent) => percent / 100 }],
  ["gross rates", { yields: (percent) => 1 + percent / 100 }],
  ["basis points", { yields: (percent) => 100 * percent }],
  ["falls by 19% in 1990Q1", { cpi: (index, t) => (t < 240 ? index : 0.8 * index) }],
])("estimateRate warns of %s", (warning, { yields = Number, cpi = Number }) => {
  const { warnings } = estimateRate({
    yields: Array.from({ length: 300 }, (_, t) => yields(4 + 2 * Math.sin(t / 9))),
    cpi: Array.from({ length: 300 }, (_, t) => cpi(100 * 1.01 ** t, t)),
    start: "1930Q1",
    expectations: "lagged",
  });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

const prices = Array.from({ length: 40 }, (_, t) => 2 + Math.sin(t));

test.each([
  [() => estimateRate({ yields: [1], cpi: [1] }), "yields needs a start"],
  [() => estimateRate({ yields: [1], start: "1990Q1" }), "cpi must be an array"],
  [() => estimateRate({ yields: ["1"], cpi: [1], start: "1990Q1" }), "yields[0] must be a number"],
  [() => fit({ prices, rate: 1.02 }), 'fit has no option "rate"'],
  [() => fit({ prices }), "rates must be an array"],
  [() => fit({ prices, rates: constantRate(1.02) }), "rates must be an array"],
  [() => fit({ prices, rates: 0.02 }), "For 2% a year, write 1.02."],
  [() => fit({ prices, rates: 2 }), "would be 100% a year. For 2% a year, write 1.02."],
  [() => fit({ prices, rates: "2%" }), "For 2%, write 1.02."],
  [() => forecast({ prices, rates: prices.map((price) => price + 1) }), "Rates are gross"],
  [() => forecast({ prices, rates: 1.02, ratePath: ["-0.5%"] }), "For -0.5%, write -50."],
  [() => estimateRate({ yields: ["2%"], cpi: [1], start: "1990Q1" }), "For 2%, write 2."],
  [() => fit({ prices, rates: prices.slice(1) }), "prices has 40 values and rates 39"],
  [() => fit({ prices: prices.with(9, Number.NaN), rates: 1.02 }), "a gap in prices"],
  [() => fit({ prices, rates: 1.02, periodsPerYear: 2 }), "periodsPerYear must be"],
])("a slip is named (%#)", async (call, message) => {
  await expect((async () => call())()).rejects.toThrow(message);
});
