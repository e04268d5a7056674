import { impliedHistory } from "@carryover/fitting";
import { Predictor, project, rateShifts } from "@carryover/forecasting";
import { drawStudents, mean, quantileOfSorted, randomStream } from "@carryover/numerics";
import { describe, expect, test } from "vitest";
import { simulated, upTo, trend as walk } from "./simulated.ts";

const { problem, truth, equilibrium } = await simulated({ periods: 300, rate: { states: 9 } });
const predictor = new Predictor(problem, truth);
const latest = predictor.from(problem);

/** One path at a time, with the solver's own price rule interpolated between the rates of the chain. */
function plainPaths(shifts, count) {
  const { model, rule } = equilibrium;
  const { mean: centre, persistence, sd } = problem.scenario.rate;
  function between(rate, value) {
    const place = Math.max(0, Math.min(7.999, (rate - model.rate[0]) / (model.rate[1] - model.rate[0])));
    return (1 - (place % 1)) * value(Math.floor(place)) + (place % 1) * value(Math.floor(place) + 1);
  }
  const random = randomStream(5);
  const [harvests, steps, news, start] = [0, 1, 2, 3].map(() => new Float64Array(shifts.length));
  let stockouts = 0;
  const ends = new Float64Array(count).map(() => {
    random.uniforms(start);
    random.normals(harvests, 5);
    random.normals(news);
    drawStudents(random, steps);
    let [level, rate] = [latest.levelQuantile(start[0]), problem.rates[299]];
    let relative = latest.price / level;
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

test("the projection, and the effect of a rate path, are those of plain paths from a level that is in doubt", () => {
  const paths = [
    [0, 0, 0],
    [-0.01, -0.02, -0.02],
  ];
  const [plain, plainCut] = paths.map((shifts) => plainPaths(shifts, 40_000));
  const [projection, cut] = paths.map((shifts) => project(latest, shifts, 40_000));
  for (const [percentile, values] of Object.entries(projection.quantiles)) {
    expect(values[0]).toBe(problem.prices[299]);
    expect(Math.abs(values[3] / quantileOfSorted(plain.ends, percentile / 100) - 1)).toBeLessThan(0.02);
  }
  expect(Math.abs(projection.mean[3] / plain.mean - 1)).toBeLessThan(0.01);
  expect(plain.stockouts).toBeGreaterThan(0.01);
  expect(Math.abs(projection.stockoutProbability[3] - plain.stockouts)).toBeLessThan(0.006);
  const effect = plainCut.mean / plain.mean - 1;
  expect(effect).toBeGreaterThan(0.005);
  expect(Math.abs((cut.mean[3] / projection.mean[3] - 1) / effect - 1)).toBeLessThan(0.1);
});

test.each(["linear", "isoelastic"])(
  "one period ahead at a constant rate, the simulated density is the filter's own under %s demand",
  async (form) => {
    const constant = await simulated({ periods: 40, rate: { sd: 0 }, set: [`demand.form=${form}`] });
    const own = new Predictor(constant.problem, constant.truth);
    const { terms } = impliedHistory(constant.problem, constant.truth);
    for (const origin of [0, 10, 20, 30]) {
      const [density] = own.from(upTo(constant.problem, origin)).densities([1]);
      const outcome = Math.log(constant.problem.prices[origin + 1]);
      expect(Math.abs(density.logDensity(outcome) - terms[origin] - outcome)).toBeLessThan(0.05);
    }
  },
);

test("on the model's own prices, the bands cover as they should", { tags: "slow" }, () => {
  // The filter soon forgets its first period, so the last few years serve.
  const recent = (last) => ({
    prices: problem.prices.slice(Math.max(0, last - 15), last + 1),
    rates: problem.rates.slice(Math.max(0, last - 15), last + 1),
  });
  const outcomes = { 1: [], 4: [] };
  for (let origin = 10; origin < 295; origin++) {
    const { quantiles } = project(predictor.from(recent(origin)), [0, 0, 0, 0], 1000);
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
  const { persistence } = problem.scenario.rate;
  const along = (path) => project(latest, rateShifts(path, 4, persistence), 10_000);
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
