import { diagnoseResiduals, repeatedPriceFlags, reportFit, search, searchFrom } from "@carryover/fitting";
import { randomStream } from "@carryover/numerics";
import { solveScenario } from "@carryover/scenario";
import { expect, test } from "vitest";
import { largestGap, simulated, years } from "./simulated.ts";

function report(problem, extraStarts = []) {
  const sample = {
    problem,
    labels: { name: "Test", set: [] },
    periods: years(problem.prices.length),
    nominal: problem.prices,
  };
  return reportFit(sample, (searched) => {
    if (searched !== problem) return [[searchFrom(searched, 0)]];
    const [starts, ...profiles] = search(problem, 1);
    return [[...starts, ...extraStarts], ...profiles];
  });
}

const kinds = (flags) => flags.map(({ kind }) => kind);

function normals(count, seed = 1) {
  const draws = new Float64Array(count);
  randomStream(seed).normals(draws);
  return [...draws];
}

test("prices from the model raise no flag, favour the observed rate, and give a scenario that matches", async () => {
  const input = {
    demand: { price: 7 },
    storage: { depreciation: 0.01, cost: 0.07 },
    rate: { sd: 0.06 },
  };
  const { problem, path } = await simulated(input, { periods: 600 });
  const fit = await report(problem);
  expect({ flags: fit.flags, misfit: fit.misfit }).toEqual({ flags: [], misfit: [] });
  expect(fit.constantRate.z).toBeGreaterThan(2);
  expect(fit.standardForm.b).toBeCloseTo(
    (fit.estimates.price.value * 0.05) / fit.estimates.elasticity.value,
    12,
  );

  // The rate's first departure from its mean moves the price the other way.
  const first = problem.rates.findIndex(
    (rate, t) => Math.abs(rate - problem.scenario.rate.mean) > 0.01 && path.inventory[t] > 0,
  );
  expect(fit.history[first].rate_effect * (problem.rates[first] - problem.scenario.rate.mean)).toBeLessThan(
    0,
  );

  const { rule, model } = await solveScenario(fit.scenario);
  const stocks = problem.prices.map(
    (price, t) => rule.availabilityAt(price, path.state[t]).availability - model.demand.quantity(price),
  );
  expect(
    largestGap(
      stocks,
      fit.history.map(({ inventory }) => inventory),
    ),
  ).toBeLessThan(5e-4);
});

test("under a trend the scenario is at the last period's level, with the cost in step", async () => {
  const input = { storage: { depreciation: 0, cost: 0.02 }, rate: { sd: 0 } };
  const { scenario, estimates, history, moments } = await report(
    (await simulated(input, { growth: -0.01 })).problem,
  );
  expect(scenario.demand.price).toBe(history.at(-1).level);
  expect(scenario.demand.price / estimates.price.value).toBeCloseTo(
    Math.exp(((estimates.trend.value / 400) * 119) / 2),
    10,
  );
  expect(scenario.storage.cost / scenario.demand.price).toBeCloseTo(0.02, 12);
  expect(moments.mean.model / estimates.price.value).toBeCloseTo(1, 1);
});

test("a random walk is called too persistent, and its bound and flat direction are flagged", {
  tags: "slow",
}, async () => {
  const { problemWith } = await simulated({ rate: { sd: 0 } }, { periods: 300 });
  let logPrice = 0;
  const prices = normals(300).map((shock) => {
    logPrice += 0.08 * shock;
    return Math.exp(logPrice);
  });
  const fit = await report({ ...problemWith({ depreciation: 0.05 }), prices });
  expect(kinds(fit.misfit)).toContain("persistence");
  expect(kinds(fit.flags)).toContain("no-stockout");
  expect(fit.constantRate).toBeNull();
  const free = await report({ ...problemWith({ depreciation: "estimate" }), prices });
  expect(kinds(free.flags)).toContain("bound");
  const costly = await report({ ...problemWith({ depreciation: 0, relativeCost: "estimate" }), prices });
  expect(kinds(costly.flags)).toContain("flat");
});

test("an impossible harvest, a rate off the chain and a stray start are each flagged", async () => {
  const { problem } = await simulated({ rate: { states: 3 } });
  const odd = { ...problem, prices: problem.prices.with(60, 30), rates: problem.rates.with(10, 1.2) };
  const fit = await report(odd, [[{ point: [0, 0], value: -1e4 }]]);
  const said = (kind) => [...fit.flags, ...fit.misfit].find((flag) => flag.kind === kind)?.message;
  expect(said("beyond-truncation")).toContain("1860");
  expect(said("beyond-chain")).toContain("of 1810 lies");
  expect(said("starts-disagree")).toContain("1 of 2");
});

test("runs of three equal prices are flagged, and pairs are not", () => {
  expect(repeatedPriceFlags([1, 1, 2, 2, 1], years(5))).toEqual([]);
  const [{ message }] = repeatedPriceFlags([0.3, 0.1 + 0.2, 0.3, 2, 5, 5, 5, 5], years(8));
  expect(message).toContain("7 of 8 periods (1800–1802, 1804–1807)");
});

test("each test of the residuals rejects normals at about its level, and its own alternative firmly", () => {
  const all = Array.from({ length: 600 }, (_, seed) => diagnoseResiduals(normals(300, seed)).pValues);
  for (const name of Object.keys(all[0])) {
    const share = all.filter((pValues) => pValues[name] < 0.05).length / all.length;
    expect(Math.abs(share - 0.05), name).toBeLessThan(0.03);
  }
  const draws = normals(400);
  const pValues = (change) => diagnoseResiduals(draws.map(change)).pValues;
  expect(pValues((z) => z + 0.4).mean).toBeLessThan(1e-4);
  expect(pValues((z, t) => z + 0.6 * (draws[t - 1] ?? 0)).independence).toBeLessThan(1e-4);
  expect(pValues((z, t) => (t < 100 ? 4 * z : z)).constantVariance).toBeLessThan(1e-4);
  expect(pValues((z) => z ** 3).normality).toBeLessThan(1e-4);
});
