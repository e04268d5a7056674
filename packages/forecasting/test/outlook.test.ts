import { outlook, outlookForecasters, priceQuantile } from "@carryover/forecasting";
import { mean, randomStream, studentWalk } from "@carryover/numerics";
import { beforeAll, describe, expect, test } from "vitest";
import { monthlyPrices } from "./monthly.ts";

const prices = monthlyPrices(100);
const start = "2000-01";
const growing = (count, rate = 0.03) => Array.from({ length: count }, (_, t) => 50 * (1 + rate) ** (t / 12));
const short = { prices: prices.slice(0, 62), start, horizon: 3 };

describe("an outlook", () => {
  let result = {};
  beforeAll(async () => {
    result = await outlook({ prices, start, inflation: 0.05, above: [prices[99] * 1.2] });
  });

  test("starts from the last month, and its bands widen in every month after", () => {
    expect(result).toMatchObject({ from: "2008M04", price: prices[99] });
    expect(result.periods.slice(-1)).toEqual(["2010M04"]);
    const { quantiles } = result;
    const widths = quantiles[95].map((high, t) => Math.log(high / quantiles[5][t]));
    expect(widths[0]).toBe(0);
    for (let t = 1; t <= 24; t++) {
      const column = Object.values(quantiles).map((values) => values[t]);
      expect(column).toEqual([...new Set(column)].sort((a, b) => a - b));
      expect(widths[t]).toBeGreaterThan(widths[t - 1]);
      // No stairs at the quarters: a month adds no more than twice what its neighbour does.
      if (t > 2)
        expect((widths[t] - widths[t - 1]) / (widths[t - 1] - widths[t - 2])).toSatisfy(
          (ratio) => ratio > 0.5 && ratio < 2,
        );
    }
  });

  test("gives nominal prices and chances that agree with its quantiles", async () => {
    expect(result.nominal[75][24] / result.quantiles[75][24]).toBeCloseTo(1.05 ** 2, 12);
    const { above } = await outlook({
      prices,
      start,
      inflation: 0.05,
      horizon: 7,
      above: [result.quantiles[75][7], result.nominal[5][7]],
    });
    expect(above[0].real[7]).toBeCloseTo(0.25, 8);
    expect(above[1].nominal[7]).toBeCloseTo(0.95, 8);
  });

  test("has a rise in rates lower the price, within a range", () => {
    const { lower, value, upper } = result.rateEffect;
    expect([lower, value, upper, 0]).toEqual([lower, value, upper, 0].toSorted((a, b) => a - b));
    expect(lower).toBeLessThan(upper);
  });

  test("says that a short record is too short", () => {
    // The origins are the quarters' ends from March 2005, after 60 months.
    expect(result.record.map(({ months, count }) => [months, count])).toEqual([
      [3, 12],
      [12, 9],
      [24, 5],
    ]);
    expect(result.warnings.filter((text) => text.includes("too short to tell"))).toHaveLength(3);
  });

  test("changes no earlier forecast when later prices change", async () => {
    // The last price that both share is that of December 2006.
    const changed = await outlook({
      prices: prices.map((price, t) => (t > 83 ? price * 1.03 ** (t - 83) : price)),
      start,
    });
    const madeBy2006 = ({ pastBands }) =>
      pastBands
        .filter(
          ({ period, months }) =>
            12 * Number(period.slice(0, 4)) + Number(period.slice(5)) - months <= 12 * 2007,
        )
        .map(({ quantiles }) => quantiles);
    expect(madeBy2006(result).length).toBeGreaterThan(15);
    expect(madeBy2006(changed)).toEqual(madeBy2006(result));
    expect(changed.pastBands.at(-1).quantiles).not.toEqual(result.pastBands.at(-1).quantiles);
    // And the record's forecast is the one that a user would have had.
    const then = await outlook({ prices, start, to: "2006-12", horizon: 12 });
    const recorded = result.pastBands.find(({ period, months }) => period === "2007M12" && months === 12);
    expect(recorded.quantiles[95]).toBe(then.quantiles[95][12]);
  });
});

test("the unit of money scales the outlook and nothing else", async () => {
  const [one, other] = await Promise.all(
    [1, 1e6].map((factor) => outlook({ ...short, prices: short.prices.map((price) => factor * price) })),
  );
  expect(other.quantiles[95][3] / one.quantiles[95][3] / 1e6).toBeCloseTo(1, 8);
  expect(other.rateEffect.value).toBeCloseTo(one.rateEffect.value, 8);
});

test("every forecaster's density is the slope of its distribution function, also between quarters", () => {
  const history = { prices: short.prices };
  for (const forecaster of Object.values(outlookForecasters("mean"))) {
    for (const { cdf, logDensity } of forecaster.estimate(history)(history, [1, 3, 5, 24])) {
      const at = Math.log(history.prices[61]) + 0.043;
      expect((cdf(at + 1e-6) - cdf(at - 1e-6)) / 2e-6 / Math.exp(logDensity(at))).toBeCloseTo(1, 4);
      expect(logDensity(at + 9)).toBeLessThan(-8);
      expect(logDensity(at + 9)).toBeGreaterThan(-Infinity);
    }
  }
});

test("month-end prices get no momentum, and on a random walk score better for being declared", () => {
  const walk = Array.from(studentWalk(randomStream(2), 500), (steps) => Math.exp(0.04 * steps));
  const [asMeans, asEnds] = ["mean", "last"].map((sampling) => {
    const predict = outlookForecasters(sampling).regression.estimate({ prices: walk });
    return mean(
      walk
        .slice(61)
        .map((price, t) => predict({ prices: walk.slice(0, t + 61) }, [1])[0].logDensity(Math.log(price))),
    );
  });
  expect(asEnds).toBeGreaterThan(asMeans);
  // After a rise of 10%, three points of it carry on in a mean, and none in a month's last price.
  const risen = { prices: [...walk, 1.1 * walk[499]] };
  const [meanMedian, endMedian] = ["mean", "last"].map((sampling) =>
    priceQuantile(outlookForecasters(sampling).mixture.estimate(risen)(risen, [3])[0], 0.5, 1),
  );
  expect(meanMedian / endMedian).toBeCloseTo(1.03, 2);
});

describe("the deflator", () => {
  test("puts prices in the last month's money, and suggests inflation", async () => {
    const { history, inflation, price } = await outlook({ ...short, deflator: growing(62) });
    expect(price).toBe(short.prices[61]);
    expect(history[1].price).toBeCloseTo(short.prices[1] * 1.03 ** 5, 9);
    expect(inflation.rate).toBeCloseTo(0.03, 12);
  });

  test("is extended where it lags or has a hole, with a warning", async () => {
    const whole = await outlook({ ...short, deflator: growing(62) });
    const { quantiles, warnings } = await outlook({ ...short, deflator: growing(60).with(40, null) });
    expect(quantiles[5][3]).toBeCloseTo(whole.quantiles[5][3], 6);
    expect(warnings[0]).toMatch(/no value for 2003M05, 2005M01 to 2005M02, so it is extended/);
  });

  test("with a long history gives the real-time forecast, which uses no later value", async () => {
    const values = growing(460, 0.04).map((value, t) => (t > 421 ? 2 * value : value));
    const { inflation } = await outlook({ ...short, deflator: { start: "1970-01", values } });
    expect(inflation).toEqual({
      rate: expect.closeTo(0.04, 9),
      source: expect.stringContaining("real-time"),
    });
  });
});

test("a missing month is interpolated, and is neither an origin nor an outcome", async () => {
  const { record, warnings } = await outlook({
    prices: prices.slice(0, 75).with(65, null),
    start,
    horizon: 1,
  });
  // Of the origins at 62, 65, 68 and 71, the first two touch the missing month.
  expect(record[0]).toMatchObject({ months: 3, count: 2 });
  expect(warnings[0]).toContain("no price for 2005M06");
});

test.each([
  [{ prices: prices.slice(0, 59) }, /too short: it has 59 months/],
  [
    { prices: prices.map((price, t) => (t > 40 && t < 54 ? null : price)) },
    /46 months .* gap of more than 12/,
  ],
  [{ prices: prices.map((price, t) => (t > 94 ? prices[94] : price)) }, /administered.* 5 of the last 12/],
  [{ prices: prices.map((price, t) => (t > 92 && t < 98 ? null : price)) }, /no price for 5 of the last 12/],
  [{ prices: prices.with(7, 0) }, /positive, and that of 2000M08 is 0/],
  [{ to: "2009-01" }, /stale.*`to` 2008M04/],
  [{ to: "1999" }, /no whole month.*2000M01 to 2008M04/],
  [{ deflator: growing(70) }, /extended by at most 24 months/],
  [{ deflator: growing(100).with(9, 0) }, /deflator must be positive, and is 0 in 2000M10/],
  [{ horizon: 25 }, /horizon must be .* 24/],
  [{ above: [-1] }, /above must be a number, above 0/],
  [{ inflation: 3 }, /inflation must be .* below 1/],
  [{ sampling: "end" }, /"mean" or "last"/],
  [{ periodsPerYear: 4 }, /no option "periodsPerYear"/],
])("case %# is refused with its cause", async (options, message) => {
  await expect(outlook({ prices, start, ...options })).rejects.toThrow(message);
});
