import { readFileSync } from "node:fs";
import { join } from "node:path";
import { constantRate, estimateRate, fit } from "@carryover/api";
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
  expect(estimate.rates.start).toBe("1962Q1");
  expect(estimate.rates.values[0]).toBeCloseTo(1.015391, 6);
  const padded = [...Array(4 * (1962 - 1930)).fill(null), ...yields.values];
  expect(estimateRate({ yields: padded, cpi: cpi.values, start: cpi.start, to: "2022Q1" })).toEqual(estimate);
});

const prices = Array.from({ length: 40 }, (_, t) => 2 + Math.sin(t));

test.each([
  [() => estimateRate({ yields: [1], cpi: [1] }), "yields needs a start"],
  [() => estimateRate({ yields: [1], start: "1990Q1" }), "cpi must be an array"],
  [() => estimateRate({ yields: ["1"], cpi: [1], start: "1990Q1" }), "yields[0] must be a number"],
  [() => fit({ prices, rate: 1.02 }), 'fit has no option "rate"'],
  [() => fit({ prices }), "rates must be an array"],
  [() => fit({ prices, rates: constantRate(1.02) }), "rates must be an array"],
  [() => fit({ prices, rates: 0.02 }), "Rates are gross"],
  [() => fit({ prices, rates: prices.slice(1) }), "prices has 40 values and rates 39"],
  [() => fit({ prices: prices.with(9, Number.NaN), rates: 1.02 }), "a gap in prices"],
  [() => fit({ prices, rates: 1.02, periodsPerYear: 2 }), "periodsPerYear must be"],
])("a slip is named (%#)", async (call, message) => {
  await expect((async () => call())()).rejects.toThrow(message);
});
