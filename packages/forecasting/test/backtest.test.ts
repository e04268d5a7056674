import { fitAutoregression, timeSeriesOf } from "@carryover/fitting";
import {
  forecastSample,
  joinRefits,
  rivals,
  scoreRefit,
  scoreWindow,
  trackRecord,
} from "@carryover/forecasting";
import { drawStudents, mean, normalDensity, randomStream, studentDensity, sum } from "@carryover/numerics";
import { describe, expect, test } from "vitest";

const errors = new Float64Array(150);
drawStudents(randomStream(1), errors);
const logs = [3];
for (let t = 1; t < errors.length; t++) logs.push(0.6 + 0.001 * t + 0.8 * logs[t - 1] + 0.1 * errors[t]);
const prices = logs.map(Math.exp);

const windowOf = (indices, horizons) => ({
  origins: indices.map((index) => ({ period: `t${index}`, index })),
  horizons,
});

test.each(rivals)(
  "the $label gives a density whose integral is its distribution function",
  ({ estimate }) => {
    for (const { logDensity, cdf } of estimate({ prices })({ prices }, [1, 3])) {
      const grid = Array.from({ length: 50 }, (_, i) => logs[149] - 0.2 + (i + 0.5) * 0.01);
      expect(0.01 * sum(grid.map((log) => Math.exp(logDensity(log))))).toBeCloseTo(
        cdf(logs[149] + 0.3) - cdf(logs[149] - 0.2),
        3,
      );
    }
  },
);

const walkScale = Math.sqrt(mean(logs.slice(1, 101).map((log, t) => (log - logs[t]) ** 2)));

test.each([
  ["randomWalk", normalDensity, { intercept: 0, slope: 0, persistence: 1, scale: walkScale }],
  ["normal", normalDensity, fitAutoregression(prices.slice(0, 101), "normal")],
  ["heavyTailed", studentDensity, fitAutoregression(prices.slice(0, 101), "heavyTailed")],
])("the score of %s two periods ahead integrates over the price between", (name, density, model) => {
  const { intercept, slope, persistence, scale } = model;
  const step = (t, from, to) => density((to - intercept - slope * t - persistence * from) / scale) / scale;
  const between = Array.from({ length: 4000 }, (_, i) => logs[100] - 10 + i * 0.005);
  const integral = 0.005 * sum(between.map((log) => step(101, logs[100], log) * step(102, log, logs[102])));
  const row = scoreWindow(rivals, { prices }, windowOf([100], [2])).find(
    ({ forecaster }) => forecaster === name,
  );
  expect(Math.abs(row.log_score - Math.log(integral))).toBeLessThan(0.02);
});

test("any list of forecasters is scored, and each is shown only what was known", () => {
  const shown = [];
  const uniform = (name, width) => ({
    name,
    estimate: (known) => (history, horizons) => {
      shown.push([known.prices.length, history.prices.length, history.stocks.length]);
      return horizons.map(() => ({ logDensity: () => -Math.log(width), cdf: (log) => log / width }));
    },
  });
  const history = { prices: [1, 1, 2, 1, 3, 9.9, 5].map(Math.exp), stocks: new Array(7).fill(0) };
  const rows = scoreWindow(
    [uniform("narrow", 10), uniform("wide", 20)],
    history,
    windowOf([1, 4, 6], [1, 3]),
  );
  expect(shown).toEqual([
    [2, 2, 2],
    [2, 2, 2],
    [2, 5, 5],
    [2, 5, 5],
  ]);
  const gain = expect.closeTo(Math.LN2, 12);
  expect(trackRecord(rows)).toMatchObject([
    {
      ahead: 1,
      forecasts: 2,
      scores: {
        narrow: { gain: 0, coverage: { 50: 0, 90: 0.5 } },
        wide: { gain, coverage: { 50: 0.5, 90: 1 } },
      },
    },
    { ahead: 3, forecasts: 1, scores: { narrow: { coverage: { 50: 1 } }, wide: { gain } } },
  ]);
});

test("the standard error of a gain allows for forecasts that overlap, and only for those", () => {
  const draws = new Float64Array(4003);
  randomStream(2).normals(draws);
  // Each gain is the sum of four normals, three of which it shares with the next.
  const rows = [...draws.subarray(3).keys()].flatMap((t) => [
    { origin: `${t}`, ahead: 12, forecaster: "one", log_score: sum(draws.subarray(t, t + 4)) },
    { origin: `${t}`, ahead: 12, forecaster: "other", log_score: 0 },
  ]);
  const sdOf = (spacing) => trackRecord(rows, spacing)[0].scores.other.standardError * Math.sqrt(4000);
  // The long-run sd is 4, of which Bartlett's weights on six lags keep 91%.
  expect(Math.abs(sdOf(3) / (0.91 * 4) - 1)).toBeLessThan(0.06);
  expect(Math.abs(sdOf(12) / 2 - 1)).toBeLessThan(0.06);
  // A second series with the very same shocks adds nothing.
  const twice = rows.flatMap((row) => [row, row]);
  expect(trackRecord(twice, 3)[0].scores.other.standardError * Math.sqrt(4000)).toBeCloseTo(sdOf(3), 10);
});

describe("a forecast's backtest", () => {
  const quarters = Array.from({ length: 70 }, (_, t) => `${2000 + (t >> 2)}Q${(t % 4) + 1}`);
  const planOf = (own, rates) =>
    forecastSample(
      {
        name: "tin",
        source: "tin",
        prices: timeSeriesOf("prices", 4, quarters, own),
        rates: timeSeriesOf("rates", 4, quarters, rates),
      },
      { backtest: true, starts: 1, relativeCost: 0.02, states: 3, depreciation: 0.05 },
    ).backtest;
  const rates = quarters.map((_, t) => 1.02 + 0.02 * Math.sin(t / 3) + 0.005 * Math.sin(t * t));
  const plan = planOf(prices, rates);
  const { rows } = scoreRefit(plan[1]);

  test("forecasts once from each period of the second half", () => {
    expect(plan.flatMap(({ origins }) => origins.map(({ period }) => period))).toEqual(quarters.slice(34));
    expect(plan.map(({ origins }) => origins[0].index)).toEqual([34, 38, 42, 46, 50, 54, 58, 62, 66]);
    const last = scoreWindow(rivals.slice(0, 1), plan.at(-1).history, plan.at(-1));
    expect(last.map(({ origin, ahead }) => `${origin}+${ahead}`)).toEqual([
      "2016Q3+1",
      "2016Q4+1",
      "2017Q1+1",
    ]);
  });

  test("uses no later price or rate, in the fit, the rate's process or the filter", () => {
    // The first origin is period 38. Its outcomes, 39 and 42, stay as they were.
    const otherPrices = prices.map((price, t) => (t > 39 && t !== 42 ? 1.5 * price : price));
    const otherRates = rates.map((rate, t) => (t > 38 ? rate + 0.03 : rate));
    const other = scoreRefit(planOf(otherPrices, otherRates)[1]).rows;
    const from = (period, all) => all.filter(({ origin }) => origin === period);
    expect(from("2009Q3", other)).toEqual(from("2009Q3", rows));
    expect(from("2009Q4", other)).not.toEqual(from("2009Q4", rows));
  });

  test("leaves out a sample that cannot be fitted", () => {
    const explosive = rates.map((rate, t) => (t < 35 ? 1.01 + 0.001 * 1.1 ** t : rate));
    const { backtest, warnings } = joinRefits([scoreRefit(planOf(prices, explosive)[0]), { rows }]);
    expect(warnings).toEqual([expect.stringMatching(/end in 2008Q3.*persistence/)]);
    expect(backtest).toMatchObject({ from: "2009Q3", to: "2010Q2", refits: 1 });
    expect(Object.keys(backtest.horizons[1].scores)).toEqual(["storage", ...rivals.map(({ name }) => name)]);
  });
});
