import { constantRate, rouwenhorst } from "@carryover/discretization";
import {
  eulerErrors,
  forwardCurve,
  impulseResponse,
  moments,
  responseChannels,
  simulate,
  stationaryDistribution,
} from "@carryover/dynamics";
import { customDemand, isoelasticDemand, lognormal, storageModel, truncatedNormal } from "@carryover/model";
import { findRoot, forEachGaussNode, forEachInRow, sum } from "@carryover/numerics";
import { equilibriumOf, solve, warningsOf } from "@carryover/solver";
import { expect, test } from "vitest";
import { centralCase } from "./models.ts";

// Results must answer the question that was asked, or warn that they may not.

const saying = (words) => expect.arrayContaining([expect.stringContaining(words)]);

const market = (options) =>
  storageModel({
    demand: isoelasticDemand({ elasticity: -0.2 }),
    harvest: truncatedNormal({ cv: 0.05 }),
    rates: rouwenhorst({ mean: 1.01, persistence: 0.94, sd: 0.03, states: 5 }),
    depreciation: 0.005,
    cost: 0.025,
    ...options,
  });

const crop = solve(market({ seasons: [4, 0, 0, 0], supply: { elasticity: 0.2 } }));

test.each([
  [crop, 4],
  [solve(market({ seasons: [0, 1, 3, 0] })), 1],
  [solve(market({ seasons: [0, 1, 3, 0] })), 2],
  [solve(market({ supply: { elasticity: 1 } })), 1],
])("a harvest shock is a share of the harvest that it hits (%#)", (equilibrium, season) => {
  const { availability, state } = impulseResponse(equilibrium, { season, availability: "90%" }).start;
  const start = { season, availability, state, horizon: 0 };
  const { price, baseline } = impulseResponse(equilibrium, { ...start, harvestShock: -10 });
  const { harvest, survival, rates, seasons } = equilibrium.model;
  const planned = equilibrium.plannedOutput(availability, state, season);
  const carried = survival * equilibrium.inventory(availability, state, season);
  let shocked = 0;
  forEachInRow(rates.transition, state, (next, chance) =>
    forEachGaussNode({ low: harvest.lower, high: harvest.upper, panels: 200, count: 3 }, (size, weight) => {
      const supply = carried + planned * (size - 0.1);
      shocked +=
        chance *
        weight *
        harvest.continuous.density(size) *
        equilibrium.price(supply, next, 1 + (season % seasons.length));
    }),
  );
  expect(price[0]).toBeCloseTo(100 * (shocked / baseline.price[0] - 1), 2);
});

test("a harvest shock in a season that no harvest follows does nothing, and says so", () => {
  const { price, warnings } = impulseResponse(crop, { harvestShock: -10 });
  expect(new Set(price)).toEqual(new Set([0]));
  expect(warnings).toEqual(saying("no harvest follows season 1"));
});

test("a percentage of almost nothing is marked, with the baseline that it is a percentage of", () => {
  const { baseline, tinyBaseline, inventory, warnings } = impulseResponse(crop, { horizon: 3 });
  expect(tinyBaseline).toEqual({ inventory: [2], volatility: [0, 1, 3] });
  expect(baseline.inventory[2]).toBeLessThan(0.01);
  expect(inventory[2]).toBeLessThan(-20);
  expect(baseline.inventory[1]).toBeCloseTo(1, 1);
  expect(warnings).toEqual(saying("almost nothing for inventory in period 2"));
  for (const availability of ["5%", "mean", "95%"])
    expect(impulseResponse(solve(centralCase({}, { states: 21 })), { availability })).toMatchObject({
      tinyBaseline: {},
      warnings: [],
    });
});

test("a start is said to lie on a kink where the response changes sharply with it, and only there", () => {
  const from = (availability) => impulseResponse(crop, { availability, horizon: 0 });
  expect(from("55%").price[0] / from("45%").price[0]).toBeGreaterThan(2);
  expect(from("mean").warnings).toEqual(saying("kink"));
  for (const availability of ["20%", "80%"]) expect(from(availability).warnings).not.toEqual(saying("kink"));
});

test("the channels have one split, however the start is given", () => {
  const { start } = impulseResponse(crop);
  const price = crop.price(start.availability, start.state);
  const [byMean, ...others] = [{}, { availability: start.availability }, { price, state: start.state }].map(
    (given) => responseChannels(crop, { ...given, horizon: 2 }).supply.price,
  );
  for (const other of others) expect(other).toEqual(byMean.map((points) => expect.closeTo(points, 6)));
});

test("the cv of the year's crop is that of simulated years", () => {
  const equilibrium = solve(market({ rates: constantRate(1.02), seasons: [0.6, 2.2, 1.2, 0] }));
  const { output } = simulate(equilibrium, { periods: 200_000 });
  let squares = 0;
  for (let t = 0; t < output.length; t += 4) squares += (sum(output.subarray(t, t + 4)) / 4 - 1) ** 2;
  expect(moments(equilibrium).cropYear.cv / Math.sqrt(squares / 50_000)).toBeCloseTo(1, 1.7);
});

/** Private storage never pays here, so the price rule is known, and only planting is left to solve. */
const supported = storageModel({
  demand: isoelasticDemand({ elasticity: -0.5 }),
  harvest: lognormal({ cv: 0.3 }),
  rates: constantRate(1.1),
  periodsPerYear: 1,
  cost: 8,
  supply: { elasticity: 2 },
  policy: { floor: 0.85, capacity: 0.8 },
});

test("planting under a floor meets its own condition, though no stock's value depends on it", () => {
  const { harvest } = supported;
  const price = (x) => Math.max(x ** -2, x < 0.8 + 0.85 ** -0.5 ? 0.85 : (x - 0.8) ** -2);
  function revenue(plan) {
    let total = 0;
    forEachGaussNode({ low: harvest.lower, high: harvest.upper, panels: 1000, count: 3 }, (size, weight) => {
      total += weight * harvest.continuous.density(size) * size * price(plan * size);
    });
    return total;
  }
  expect(solve(supported).plannedOutput(0.5, 0)).toBeCloseTo(
    findRoot((plan) => revenue(plan) ** 2 - plan, 0.5, 2),
    4,
  );
});

test("the Euler error sees an error in planting alone", { tags: "slow" }, () => {
  const right = solve(supported);
  const seasons = right.seasons.map((own) => ({ ...own, plans: own.plans.map((plan) => plan - 0.002) }));
  const wrong = equilibriumOf(supported, { ...right, seasons });
  expect([eulerErrors(right).max < -4, eulerErrors(wrong).max > -2.7]).toEqual([true, true]);
  expect(warningsOf(right, {})).not.toEqual(saying("inaccurate"));
  expect(warningsOf(wrong, {})).toEqual(saying("inaccurate"));
});

test("demand that is nearly flat at two prices is solved badly, and every result says so", () => {
  const step = (price, at) => 0.12 / (1 + Math.exp((price - at) / 5e-4));
  const quantity = (price) => price ** -0.2 + step(price, 0.88) + step(price, 1.12) - 0.12;
  const demand = customDemand({
    price: (x) => findRoot((price) => quantity(price) - x, 1e-12, 1e6),
    quantity,
  });
  const equilibrium = solve(
    market({ demand, rates: constantRate(1.03), periodsPerYear: 1, depreciation: 0 }),
  );
  expect(eulerErrors(equilibrium).max).toBeGreaterThan(-3);
  for (const result of [(same) => same, moments, impulseResponse, forwardCurve, stationaryDistribution])
    expect(result(equilibrium).warnings).toEqual(saying("inaccurate"));
});

test("elastic planting with large shocks to demand is solved accurately", () => {
  const equilibrium = solve(
    market({
      demand: isoelasticDemand({ elasticity: -0.35 }),
      harvest: truncatedNormal({ cv: 0.12, truncation: 4 }),
      rates: constantRate(1.01),
      periodsPerYear: 1,
      depreciation: 0.02,
      cost: 0.05,
      convenience: 0.5,
      workingStock: 0.06,
      supply: { elasticity: 0.9 },
      demandShock: { sd: 0.14 },
    }),
  );
  expect(eulerErrors(equilibrium).max).toBeLessThan(-4);
  expect(equilibrium.warnings).toEqual([]);
});

test("a market that the worst harvest all but starves is told so", () => {
  const starved = market({
    harvest: truncatedNormal({ cv: 0.13, truncation: 4 }),
    demand: isoelasticDemand({ elasticity: -0.5 }),
    demandShock: { sd: 0.15 },
  });
  expect(() => solve(starved, { maxIterations: 3 })).toThrow(
    /did not converge.*leaves 6% of the mean harvest/,
  );
});

test("a storage cost that the convenience yield offsets draws no warning about existence", () => {
  const warningsWith = (options) =>
    solve(market({ rates: constantRate(1.02), cost: 1.2, ...options })).warnings;
  expect(warningsWith({ convenience: 5 })).toEqual([]);
  expect(warningsWith({ convenience: 0.1 })).toEqual(saying("no more than the storage cost of 1.1"));
});
