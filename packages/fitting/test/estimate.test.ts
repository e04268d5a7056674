import { readFileSync } from "node:fs";
import {
  checkSettings,
  impliedHistory,
  maximumOf,
  search,
  searchFrom,
  specificationOf,
} from "@carryover/fitting";
import { referenceFile, referenceTest } from "@carryover/testing";
import { expect, test } from "vitest";
import { changed, simulated } from "./simulated.ts";

const estimate = (problem, starts = 6) => maximumOf(problem, search(problem, starts).flat());
const off = (estimated, truth) => Math.abs(estimated.value / truth - 1);

test("it recovers depreciation, elasticity and level from prices without a trend", {
  tags: "slow",
}, async () => {
  const { problem, problemWith, truth } = await simulated(
    { demand: { price: 40 }, rate: { states: 3 } },
    { periods: 1500 },
  );
  const { estimates, logLikelihood } = estimate(problemWith({ depreciation: "estimate" }), 2);
  expect(Object.keys(estimates)).toEqual(["price", "elasticity", "depreciation"]);
  expect(off(estimates.price, 40)).toBeLessThan(0.05);
  expect(off(estimates.elasticity, -0.06)).toBeLessThan(0.15);
  expect(off(estimates.depreciation, 0.02)).toBeLessThan(0.3);
  expect(logLikelihood).toBeGreaterThan(impliedHistory(problem, truth).logLikelihood);
  for (const { lower, value, upper, atBound, reachesBound } of Object.values(estimates)) {
    expect([lower < value, value < upper, atBound, reachesBound]).toEqual([true, true, false, false]);
  }
});

const trending = {
  demand: { price: 3, elasticity: -0.04 },
  storage: { depreciation: 0, cost: 0.09 },
  rate: { states: 3 },
};

test("it recovers a cost and a trend together", async () => {
  const { problemWith } = await simulated(trending, { periods: 1500, growth: -0.001 });
  const free = problemWith({ relativeCost: "estimate" });
  const { estimates } = maximumOf(free, [searchFrom(free, 0)]);
  expect(off(estimates.price, 3)).toBeLessThan(0.08);
  expect(off(estimates.elasticity, -0.04)).toBeLessThan(0.15);
  expect(off(estimates.cost, 0.09)).toBeLessThan(0.3);
  expect(off(estimates.trend, -0.4)).toBeLessThan(0.1);
});

test("a spline follows a hump that a line cannot", async () => {
  const { problem } = await simulated(trending, { periods: 600 });
  const hump = (t) => 0.8 * Math.sin((Math.PI * t) / 599);
  const curved = { ...problem, prices: problem.prices.map((price, t) => price * Math.exp(hump(t))) };
  const worstError = (trend) => {
    const free = { ...curved, trend };
    const { level } = impliedHistory(free, maximumOf(free, [searchFrom(free, 0)]));
    return Math.max(...level.map((value, t) => Math.abs(Math.log(value / 3) - hump(t))));
  };
  expect(worstError("spline")).toBeLessThan(0.25);
  expect(worstError("log-linear")).toBeGreaterThan(0.35);
});

test("it recovers the exposure", async () => {
  const input = { activity: { exposure: 0.3, states: 5 }, rate: { states: 3 } };
  const free = (await simulated(input, { periods: 1500 })).problemWith({ exposure: "estimate" });
  expect(off(maximumOf(free, [searchFrom(free, 0)]).estimates.exposure, 0.3)).toBeLessThan(0.2);
});

test("an interval ends where the likelihood, maximised by brute force, has fallen by 1.92", {
  tags: "slow",
}, async () => {
  const { problemWith } = await simulated({ rate: { sd: 0 } }, { periods: 200 });
  const { estimates, logLikelihood } = estimate(problemWith({ depreciation: "estimate" }), 3);
  const dropAt = (depreciation) => logLikelihood - estimate(problemWith({ depreciation }), 3).logLikelihood;
  const { lower, upper } = estimates.depreciation;
  for (const end of [lower, upper]) expect(dropAt(end)).toBeLessThan(1.93);
  for (const beyond of [0.9 * lower, 1.1 * upper]) expect(dropAt(beyond)).toBeGreaterThan(1.92);
});

test("points without an equilibrium are skipped, and a problem that has no others says why", async () => {
  const { problemWith } = await simulated({ rate: { mean: 0.9, sd: 0 }, storage: { depreciation: 0.05 } });
  const { estimates } = estimate(problemWith({ depreciation: "estimate" }), 3);
  expect(estimates.depreciation.lower).toBeGreaterThan(-Math.log(0.9) / 4);
  expect(() => searchFrom(problemWith({ depreciation: 0, relativeCost: "estimate" }), 0)).toThrow(
    /None of the parameters.*κ\(M\) \+ δ must be positive/,
  );
});

referenceTest("coffee of 1900 to 1987 lies on the ridge of an independent fit", async () => {
  const lines = readFileSync(referenceFile("data/commodities/coffee-1900-1987.csv"), "utf8")
    .trim()
    .split("\n");
  const prices = lines.slice(1).map((line) => line.split(",")[1] / line.split(",")[2]);
  const rate = { mean: 1.02, persistence: 0, sd: 0, states: 1 };
  const problem = {
    prices,
    rates: prices.map(() => 1.02),
    ...specificationOf(checkSettings({ trend: "none" }), rate, 1),
  };
  const { estimates, logLikelihood } = estimate(problem);
  expect(logLikelihood).toBeCloseTo(142, 0);
  expect(off(estimates.price, 0.26)).toBeLessThan(0.1);

  // The independent fit, a = 0.26, b = −0.41 and k = 0.009, is a slightly lower point of a flat ridge.
  const independent = changed(problem, {
    "demand.elasticity": (0.05 * 0.26) / -0.41,
    "storage.cost": 0.009 / 0.26,
  });
  const roundingTo026 = [0.255, 0.256, 0.257, 0.258, 0.26, 0.262, 0.265];
  const values = roundingTo026.map((a) =>
    impliedHistory(problem, { ...independent, coefficients: [Math.log(a)] }),
  );
  const drop = logLikelihood - Math.max(...values.map((history) => history.logLikelihood));
  expect(drop).toBeGreaterThan(0);
  expect(drop).toBeLessThan(0.35);
  expect(estimates.elasticity.lower).toBeLessThan(independent.scenario.demand.elasticity);
  expect(estimates.cost.upper).toBeGreaterThan(0.009);
  // This is our own peak, 19% from that b.
  expect((estimates.price.value * 0.05) / estimates.elasticity.value).toBeCloseTo(-0.49, 1);
});

test("a start that reaches a known maximum ends on it, and passes by a lower or a distant one", async () => {
  const free = (await simulated(trending)).problemWith({ relativeCost: "estimate" });
  const best = (known) => searchFrom(free, 1, undefined, known)[0];
  const alone = best();
  const { point, value } = alone;
  const higher = { point, value: value + 0.01 };
  expect(best(higher)).toEqual(higher);
  expect(best({ point, value: value - 5 })).toEqual(alone);
  expect(best({ point: point.with(0, point[0] + 1), value })).toEqual(alone);
});
