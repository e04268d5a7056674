import { fitSample, forecastSample, trackOf } from "@carryover/fitting";
import { expect, test } from "vitest";

const quarters = Array.from({ length: 60 }, (_, t) => `${1990 + (t >> 2)}Q${(t % 4) + 1}`);
const series = (label, value) =>
  trackOf(
    label,
    4,
    quarters,
    quarters.map((_, t) => value(t)),
  );
const price = (t) => 50 * Math.exp(0.2 * Math.sin(t / 3) + 0.05 * Math.sin(t * t));
const index = (t) => 80 * 1.006 ** t;
const rate = (t) => 1.02 + 0.01 * Math.sin(t / 4);

const dataOf = ({ prices = price, deflator = index, name = "HICP", rates = rate, ...rest }) => ({
  name: "tin",
  source: "tin.csv",
  prices: series("the prices", prices),
  deflator: { ...series("the deflator", deflator), name, rebase: true },
  rates: typeof rates === "number" ? rates : series("the rate", rates),
  ...rest,
});

const inflation = (t) => 3 + 2 * Math.sin(t / 3);
const rebased = (t) => index(t) * (t < 30 ? 1 : 0.8);

test.each([
  ["a change of base", { deflator: rebased }, "falls by 20% in 1997Q3"],
  ["a slip in the index", { deflator: (t) => index(t) * (t === 9 ? 1.1 : 1) }, "rises by 11% in 1992Q2"],
  ["inflation as the index", { deflator: inflation }, "like an inflation rate"],
  ["calm inflation", { deflator: (t) => 2.5 + 0.4 * Math.sin(t / 4) }, "like an inflation rate"],
  ["gross inflation", { deflator: (t) => 1 + inflation(t) / 100 }, "like an inflation rate"],
  ["a percentage as a gross rate", { rates: 1.2 }, "is 20% a year"],
  ["percentages about 1", { rates: (t) => 1 + 0.3 * Math.sin(t / 4) }, "Check its unit"],
])("%s gets a warning", (_, data, warning) => {
  expect(fitSample(dataOf(data), {}).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ["sound data", {}],
  ["an index with a base of 1", { deflator: (t) => 0.85 * 1.006 ** t }],
  ["high inflation", { deflator: (t) => 1.2 ** t }],
  ["a change of base before the sample", { deflator: rebased, from: "1997Q3" }],
  ["a spike that has passed", { prices: (t) => price(t) * (t === 58 ? 3 : 1) }],
])("%s gets none", (_, data) => {
  expect(forecastSample(dataOf(data), {}).warnings).toEqual([]);
});

test.each([
  { deflator: inflation, name: "Inflation, %" },
  { deflator: (t) => inflation(t) - 1.5 },
  { name: "CPIAUCNS_PC1" },
])("a deflator that can only be a rate is refused (%#)", (data) => {
  expect(() => fitSample(dataOf(data), {})).toThrow("like an inflation rate");
});

test.each([
  [59, 2],
  [59, 0.1],
  [57, 100],
])("a forecast warns of a price that jumps in period %i by a factor of %d, and stays there", (at, factor) => {
  const data = dataOf({ prices: (t) => price(t) * (t < at ? 1 : factor) });
  expect(forecastSample(data, {}).warnings).toEqual([
    expect.stringContaining(`times that of ${quarters[at - 1]}`),
  ]);
});

test.each([
  [[-0.005], ["For -0.5 percentage points, write -50."]],
  [[-0.5, -1], ["For -1 percentage points, write -100."]],
  [[-2.5, -12.5], []],
])("the rate path %j warns if it is not in basis points", (ratePath, warnings) => {
  expect(forecastSample(dataOf({}), { ratePath }).warnings).toEqual(
    warnings.map((text) => expect.stringContaining(text)),
  );
});
