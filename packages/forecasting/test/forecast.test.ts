import { timeSeriesOf } from "@carryover/fitting";
import { forecast, forecastSample } from "@carryover/forecasting";
import { expect, test } from "vitest";

const quarters = Array.from({ length: 59 }, (_, t) => `${1990 + (t >> 2)}Q${(t % 4) + 1}`);
const prices = quarters.map((_, t) => 50 * Math.exp(0.2 * Math.sin(t / 3) + 0.05 * Math.sin(t * t)));
const rates = quarters.map((_, t) => 1.02 + 0.01 * Math.sin(t / 4));

function warningsOf(factor, settings = {}) {
  const series = (values) => timeSeriesOf("a series", 4, quarters, values);
  const own = series(prices.map((price, t) => price * factor(t)));
  return forecastSample({ name: "tin", source: "tin", prices: own, rates: series(rates) }, settings).warnings;
}

test.each([
  [58, 2],
  [58, 0.1],
  [56, 100],
])("a price that jumps in period %i by a factor of %d, and stays there, gets a warning", (at, factor) => {
  expect(warningsOf((t) => (t < at ? 1 : factor))).toEqual([
    expect.stringContaining(`times that of ${quarters[at - 1]}`),
  ]);
});

test("a spike that has passed gets none, nor does an old jump", () => {
  expect([warningsOf((t) => (t === 57 ? 3 : 1)), warningsOf((t) => (t < 50 ? 1 : 3))]).toEqual([[], []]);
});

test.each([
  [[-0.005], ["For -0.5 percentage points, write -50."]],
  [[-0.5, -1], ["For -1 percentage points, write -100."]],
  [[-2.5, -12.5], []],
])("the rate path %j warns if it is not in basis points", (ratePath, warnings) => {
  expect(warningsOf(() => 1, { ratePath })).toEqual(warnings.map((text) => expect.stringContaining(text)));
});

test.each([
  [{ horizon: 0 }, "horizon must be"],
  [{ horizon: 2, ratePath: [1, 2, 3] }, "has 3 steps, and the forecast only 2"],
  [{ ratePath: -50 }, "must be a list"],
  [{ ratePath: [Number.NaN] }, "Each step of ratePath"],
  [{ ratePath: [-50], rates: 1.02 }, "a constant rate"],
  [{ backtest: true }, "at least 60 quarters; got 59"],
  [{ set: ["policy.floor=0.9"] }, "no inverse"],
  [{ trend: "none" }, 'no option "trend"'],
])("the library refuses %j", async (options, message) => {
  await expect(forecast({ prices, rates, ...options })).rejects.toThrow(message);
});
