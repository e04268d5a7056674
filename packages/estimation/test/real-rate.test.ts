import { solve } from "ml-matrix";
import { expect, test } from "vitest";
import { expectationNames, parseQuarter, quarterName, realRates } from "../src/index.ts";

const series = (source, from, count, value) => ({
  source,
  quarters: Array.from({ length: count }, (_, at) => quarterName(parseQuarter(from) + at)),
  values: Array.from({ length: count }, (_, at) => value(at)),
});
const without = ({ source, quarters, values }, quarter) => ({
  source,
  quarters: quarters.filter((other) => other !== quarter),
  values: values.filter((_, at) => quarters[at] !== quarter),
});
const yields = series("y.csv", "1950Q1", 200, () => 5);
const cpi = series("p.csv", "1950Q1", 160, (at) => 1.01 ** at * (1 + 0.02 * Math.sin(at * at)));
const widest = (expectations) => ({ expectations, from: "earliest", to: "latest" });

test("forecasts match a direct regression", () => {
  const inflation = (t) => cpi.values[t + 4] / cpi.values[t] - 1;
  function forecast(first, steps) {
    const path = Array.from({ length: 120 }, (_, at) => inflation(first + at));
    const regressors = (t) => [1, path[t - 1], path[t - 2], path[t - 3], path[t - 4]];
    const times = [...path.keys()].slice(4);
    const weights = solve(
      times.map(regressors),
      times.map((t) => [path[t]]),
    ).to1DArray();
    for (let t = 120; t < 120 + steps; t++)
      path.push(regressors(t).reduce((sum, x, k) => sum + x * weights[k], 0));
    return path.at(-1);
  }
  const direct = {
    paper: forecast(10, 1),
    "real-time": forecast(7, 4),
    "ex-post": inflation(130),
    lagged: inflation(129),
  };
  for (const name of expectationNames) {
    const row = realRates(yields, cpi, widest(name)).find(({ quarter }) => quarter === "1982Q3");
    expect(row.year).toBe(1982.5);
    expect(row.rate).toBeCloseTo(1.05 / (1 + direct[name]), 12);
  }
});

test.each([
  ["paper", "1980Q1", "1989Q1"],
  ["real-time", "1980Q4", "1989Q4"],
  ["ex-post", "1950Q1", "1988Q4"],
  ["lagged", "1950Q2", "1989Q1"],
])("%s expectations reach from %s to %s, and foresee constant inflation", (name, first, last) => {
  const rates = realRates(
    yields,
    series("p.csv", "1950Q1", 160, (at) => 1.01 ** at),
    widest(name),
  );
  expect([rates[0].quarter, rates.at(-1).quarter]).toEqual([first, last]);
  for (const { expectedInflation } of rates) expect(expectedInflation).toBeCloseTo(1.01 ** 4 - 1, 12);
});

test("a sample that the data cannot cover is refused, with the one that they can", () => {
  const rates = (from, to) => () => realRates(yields, cpi, { expectations: "paper", from, to });
  expect(rates("1962Q1", "1985Q1")).toThrow(
    /Too little history.*p.csv covers 1950Q1.*within 1980Q1 to 1989Q1/,
  );
  expect(rates("1981Q1", "1989Q2")).toThrow(/end too early/);
  expect(rates("1985Q1", "1984Q1")).toThrow(/start before it ends/);
  expect(rates("May", "latest")).toThrow(/`from` must be a year, a quarter/);
  expect(rates("1985", "1986")()).toEqual(rates("1985Q1", "1986Q4")());
  expect(() =>
    realRates(
      yields,
      series("p.csv", "1950Q1", 100, () => 1),
      widest("paper"),
    ),
  ).toThrow(/any real rate/);
});

test("a missing quarter is refused only where the sample needs it", () => {
  expect(() => realRates(without(yields, "1985Q2"), cpi, widest("paper"))).toThrow(
    /y.csv has no observation in 1985Q2/,
  );
  expect(() => realRates(yields, without(cpi, "1960Q1"), widest("paper"))).toThrow(
    /p.csv has no observation in 1960Q1/,
  );
  const rates = realRates(without(yields, "1985Q2"), cpi, { ...widest("paper"), to: "1985Q1" });
  expect(rates.filter(({ inSample }) => inSample)).toHaveLength(21);
  expect(rates).toHaveLength(36);
});
