import { fitSample, timeSeriesOf } from "@carryover/fitting";
import { expect, test } from "vitest";

const quarters = Array.from({ length: 60 }, (_, t) => `${1990 + (t >> 2)}Q${(t % 4) + 1}`);
const series = (label, value) =>
  timeSeriesOf(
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
])("%s gets none", (_, data) => {
  expect(fitSample(dataOf(data), {}).warnings).toEqual([]);
});

test.each([
  { deflator: inflation, name: "Inflation, %" },
  { deflator: (t) => inflation(t) - 1.5 },
  { name: "CPIAUCNS_PC1" },
])("a deflator that can only be a rate is refused (%#)", (data) => {
  expect(() => fitSample(dataOf(data), {})).toThrow("like an inflation rate");
});

test.each([
  [{ prices: (t) => (t === 3 ? 0 : price(t)) }, {}, "prices[3]"],
  [{ prices: index }, {}, "never changes"],
  [{ to: "1994" }, {}, "a fit needs at least 30"],
  [{}, { depreciation: "estimate", relativeCost: "estimate" }, "Estimate one and fix the other"],
  [{ rates: 1.02 }, { exposure: "estimate" }, "rate is constant"],
  [{}, { trend: "cubic" }, "The trend must be one of"],
])("a problem that cannot be fitted is refused (%#)", (data, settings, message) => {
  expect(() => fitSample(dataOf(data), settings)).toThrow(message);
});

test("a quarter serves its last month and the next two, and an index goes on growing meanwhile", () => {
  const months = Array.from({ length: 180 }, (_, t) => `${1990 + Math.floor(t / 12)}M${(t % 12) + 1}`);
  const prices = timeSeriesOf(
    "the prices",
    12,
    months,
    months.map((_, t) => price(t) * 1.01 ** t),
  );
  // A quarter's index is that of its middle month.
  const quarterly = dataOf({ deflator: (quarter) => 1.01 ** (3 * quarter + 1), from: "1992" });
  const { problem } = fitSample({ ...quarterly, prices }, {});
  expect(problem.rates.slice(0, 6)).toEqual([7, 7, 8, 8, 8, 9].map(rate));
  for (const t of [0, 1, 2, 3]) expect(problem.prices[t] / price(24 + t)).toBeCloseTo(1.01 ** 179, 10);
});
