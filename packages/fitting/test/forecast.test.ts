import { quantileOfSorted, randomStream } from "@carryover/numerics";
import { describe, expect, test } from "vitest";
import { judgeBacktest } from "../src/forecast/backtest.ts";
import { outlookFrom, rateShifts } from "../src/forecast/outlook.ts";
import { Predictor } from "../src/forecast/predictor.ts";
import { storageScores } from "../src/forecast/scores.ts";
import { forecast, forecastSample, impliedHistory, scoreRefit } from "../src/index.ts";
import { mean } from "../src/sample-statistics.ts";
import { drawStudents } from "../src/student.ts";
import { refined } from "../src/tracks.ts";
import { wandering } from "./simulated.ts";

const market = {
  demand: { elasticity: -0.04 },
  storage: { depreciation: 0.01, cost: 0.02 },
  rate: { states: 9 },
};
const walk = { drift: 0.005, scale: 0.04 };
const { problem, truth, equilibrium } = await wandering(market, { periods: 300, ...walk });
const predictor = new Predictor(problem, truth);

/** One path at a time, with the solver's own price rule interpolated between the rates of the chain. */
function plainPaths(origin, shifts, count) {
  const { model, rule } = equilibrium;
  const { mean: centre, persistence, sd } = problem.rate;
  function between(rate, value) {
    const place = Math.max(0, Math.min(7.999, (rate - model.rate[0]) / (model.rate[1] - model.rate[0])));
    return (1 - (place % 1)) * value(Math.floor(place)) + (place % 1) * value(Math.floor(place) + 1);
  }
  const [random, levelOverPrice, price] = [
    randomStream(5),
    predictor.logLevelOverPrice(origin),
    problem.prices[origin],
  ];
  const [harvests, steps, news, start] = [0, 1, 2, 3].map(() => new Float64Array(shifts.length));
  let stockouts = 0;
  const ends = new Float64Array(count).map(() => {
    random.uniforms(start);
    random.normals(harvests, 5);
    random.normals(news);
    drawStudents(random, steps);
    let [level, rate] = [price * Math.exp(levelOverPrice(start[0])), problem.rates[origin]];
    let relative = price / level;
    let stock =
      between(rate, (state) => rule.availabilityAt(relative, state).availability) -
      model.demand.quantity(relative);
    for (const [t, shift] of shifts.entries()) {
      const availability = model.survival * stock + 1 + 0.05 * harvests[t];
      rate = centre + persistence * (rate - centre) + sd * Math.sqrt(1 - persistence ** 2) * news[t];
      relative = between(rate + shift, (state) => rule.price(availability, state));
      stock = between(rate + shift, (state) => rule.inventory(availability, state));
      level *= Math.exp(walk.drift + walk.scale * steps[t]);
    }
    if (stock === 0) stockouts++;
    return level * relative;
  });
  return { ends: ends.sort(), mean: mean([...ends]), stockouts: stockouts / count };
}

test("the outlook, and the effect of a rate path, are those of plain paths from a level that is in doubt", () => {
  const paths = [
    [0, 0, 0],
    [-0.01, -0.02, -0.02],
  ];
  const [plain, plainCut] = paths.map((shifts) => plainPaths(299, shifts, 40_000));
  const [outlook, cut] = paths.map((shifts) =>
    outlookFrom(predictor, 299, problem.prices[299], shifts, 40_000),
  );
  for (const [percentile, values] of Object.entries(outlook.quantiles)) {
    expect(values[0]).toBe(problem.prices[299]);
    expect(Math.abs(values[3] / quantileOfSorted(plain.ends, percentile / 100) - 1)).toBeLessThan(0.02);
  }
  expect(Math.abs(outlook.mean[3] / plain.mean - 1)).toBeLessThan(0.01);
  expect(plain.stockouts).toBeGreaterThan(0.01);
  expect(Math.abs(outlook.stockoutProbability[3] - plain.stockouts)).toBeLessThan(0.006);
  const effect = plainCut.mean / plain.mean - 1;
  expect(effect).toBeGreaterThan(0.005);
  expect(Math.abs((cut.mean[3] / outlook.mean[3] - 1) / effect - 1)).toBeLessThan(0.1);
});

test("one period ahead at a constant rate, the simulated density is the filter's own", async () => {
  const constant = await wandering({ ...market, rate: { sd: 0 } }, { periods: 40, ...walk });
  const [own, logs] = [
    new Predictor(constant.problem, constant.truth),
    constant.problem.prices.map(Math.log),
  ];
  const { terms } = impliedHistory(constant.problem, constant.truth);
  for (const origin of [0, 10, 20, 30]) {
    const [{ logScore }] = storageScores(own, logs, origin, [1]);
    expect(Math.abs(logScore - terms[origin] - logs[origin + 1])).toBeLessThan(0.05);
  }
});

test("on the model's own prices, the bands cover as they should", () => {
  const outcomes = { 1: [], 4: [] };
  for (let origin = 10; origin < 295; origin++) {
    const { quantiles } = outlookFrom(predictor, origin, problem.prices[origin], [0, 0, 0, 0], 2000);
    for (const ahead of [1, 4]) {
      const within = (low, high) =>
        quantiles[low][ahead] < problem.prices[origin + ahead] &&
        problem.prices[origin + ahead] < quantiles[high][ahead];
      outcomes[ahead].push([within(25, 75), within(5, 95)]);
    }
  }
  // Three standard errors. Forecasts four periods ahead overlap, so they count for about half as many.
  for (const [ahead, count] of [
    [1, 285],
    [4, 140],
  ]) {
    for (const [band, share] of [0.5, 0.9].entries()) {
      const covered = mean(outcomes[ahead].map((outcome) => Number(outcome[band])));
      expect(Math.abs(covered - share)).toBeLessThan(3 * Math.sqrt((share * (1 - share)) / count));
    }
  }
});

describe("a rate path", () => {
  const { persistence } = problem.rate;
  const along = (path) =>
    outlookFrom(predictor, 299, problem.prices[299], rateShifts(path, 4, persistence), 10_000);
  const baseline = along([]);

  test("moves the expected rate by its steps, and then fades", () => {
    const gaps = along([-50, -100]).rate.map((rate, t) => 10_000 * (rate - baseline.rate[t]));
    for (const [t, gap] of [0, -50, -100, -100 * persistence, -100 * persistence ** 2].entries())
      expect(gaps[t]).toBeCloseTo(gap, 8);
  });

  test("is not foreseen: nothing moves before its first step", () => {
    const late = along([0, 0, -100]);
    expect(late.mean.slice(0, 3)).toEqual(baseline.mean.slice(0, 3));
    expect(late.mean[3]).toBeGreaterThan(baseline.mean[3]);
  });
});

describe("a backtest", () => {
  const track = (label, values) => ({
    label,
    periodsPerYear: 4,
    values: new Map(values.map((value, t) => [8000 + t, value])),
  });
  const planOf = (prices, rates) =>
    forecastSample(
      { name: "tin", source: "tin", prices: track("prices", prices), rates: track("rates", rates) },
      { backtest: true, starts: 1, relativeCost: 0.02, states: 3, depreciation: 0.05 },
    ).backtest;
  const prices = problem.prices.slice(0, 70);
  const rates = prices.map((_, t) => 1.02 + 0.02 * Math.sin(t / 3) + 0.005 * Math.sin(t * t));
  const plan = planOf(prices, rates);
  const { rows } = scoreRefit(plan[1]);

  test("forecasts once from each period of the second half", () => {
    expect(plan.map(({ known }) => known)).toEqual([35, 39, 43, 47, 51, 55, 59, 63, 67]);
    expect(plan[1].origins).toEqual(["2009Q3", "2009Q4", "2010Q1", "2010Q2"]);
    const last = scoreRefit(plan.at(-1)).rows.filter(({ forecaster }) => forecaster === "storage");
    expect(last.map(({ origin, ahead }) => `${origin}+${ahead}`)).toEqual([
      "2016Q3+1",
      "2016Q4+1",
      "2017Q1+1",
    ]);
  });

  test("uses no later price or rate, in the fit, the beliefs or the filter", () => {
    // The first origin is period 38. Its outcomes, 39 and 42, stay as they were.
    const otherPrices = prices.map((price, t) => (t > 39 && t !== 42 ? 1.5 * price : price));
    const otherRates = rates.map((rate, t) => (t > 38 ? rate + 0.03 : rate));
    const other = scoreRefit(planOf(otherPrices, otherRates)[1]).rows;
    expect(other.slice(0, 8)).toEqual(rows.slice(0, 8));
    expect(other[8]).not.toEqual(rows[8]);
  });

  test("sums up its scores, and leaves out a sample that cannot be fitted", () => {
    const explosive = rates.map((rate, t) => (t < 35 ? 1.01 + 0.001 * 1.1 ** t : rate));
    const { backtest, warnings } = judgeBacktest([scoreRefit(planOf(prices, explosive)[0]), { rows }]);
    expect(warnings).toEqual([expect.stringMatching(/end in 2008Q3.*persistence/)]);
    expect(backtest).toMatchObject({ from: "2009Q3", to: "2010Q2", refits: 1 });
    const of = (name) => rows.filter(({ forecaster, ahead }) => forecaster === name && ahead === 4);
    const scoreOf = (name) => mean(of(name).map(({ log_score }) => log_score));
    const { gain, coverage } = backtest.horizons[1].scores.randomWalk;
    expect(gain).toBeCloseTo(scoreOf("storage") - scoreOf("randomWalk"), 12);
    expect(coverage[50]).toBe(
      of("randomWalk").filter(({ probability }) => probability > 0.25 && probability < 0.75).length / 4,
    );
  });
});

test("a quarter serves its last month and the next two, and an index goes on growing meanwhile", () => {
  const quarters = {
    label: "",
    periodsPerYear: 4,
    values: new Map([0, 1, 2, 3, 4, 5].map((q) => [q, 1.01 ** (3 * q + 1)])),
  };
  const rates = refined(quarters, 12).values;
  expect([1, 2, 4, 5].map((month) => rates.get(month))).toEqual([undefined, 1.01, 1.01, 1.01 ** 4]);
  for (const month of [14, 15, 16, 17, 19])
    expect(refined(quarters, 12, true).values.get(month)).toBeCloseTo(1.01 ** month, 12);
});

test.each([
  [{ horizon: 0 }, "`horizon` must be"],
  [{ horizon: 2, ratePath: [1, 2, 3] }, "has 3 steps, and the forecast only 2"],
  [{ ratePath: -50 }, "must be a list"],
  [{ ratePath: [Number.NaN] }, "Each step of ratePath"],
  [{ ratePath: [-50], rates: 1.02 }, "a constant rate"],
  [{ backtest: true }, "at least 60 quarters; got 40"],
  [{ trend: "none" }, 'no option "trend"'],
])("the library refuses %j", async (options, message) => {
  const data = { prices: problem.prices.slice(0, 40), rates: problem.rates.slice(0, 40) };
  await expect(forecast({ ...data, ...options })).rejects.toThrow(message);
});
