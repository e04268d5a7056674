import { impliedHistory } from "@carryover/fitting";
import { normalDensity, normalMass, sum, withoutKernels } from "@carryover/numerics";
import { solveScenario } from "@carryover/scenario";
import { expect, test } from "vitest";
import { changed, largestGap, simulated } from "./simulated.ts";

const costly = { demand: { price: 250, elasticity: -0.04 }, storage: { depreciation: 0.01, cost: 4 } };

/** The estimator as it is written down, on a model solved in the unit of prices, with the solver's own inverse. */
function plainLogLikelihood({ model, rule }, { prices, rates, scenario }, trendAt) {
  const { cv } = scenario.harvest;
  let total = 0;
  let stock = 0;
  for (const [t, observed] of prices.entries()) {
    const price = observed / trendAt(t);
    const above = Math.max(
      1,
      model.rate.findIndex((rate) => rate >= rates[t]),
    );
    const share = (rates[t] - model.rate[above - 1]) / (model.rate[above] - model.rate[above - 1]);
    const [low, high] = [above - 1, above].map((state) => rule.availabilityAt(price, state));
    const [availability, slope] = ["availability", "slope"].map(
      (key) => (1 - share) * low[key] + share * high[key],
    );
    const harvest = availability - Math.exp(-model.depreciation) * stock;
    const density = normalDensity((harvest - 1) / cv) / cv / normalMass(-5, 5);
    if (t > 0) total += Math.log(density) + Math.log(-slope) - Math.log(trendAt(t));
    stock = availability - model.demand.quantity(price);
  }
  return total;
}

/** Rates that fall between the chain's states. */
const between = (problem) => ({
  ...problem,
  rates: problem.rates.map((_, t) => 1.006 + 0.05 * Math.sin(t / 7)),
});

test.each([
  ["depreciation", {}, 0, []],
  ["both costs and a trend", costly, -0.004, []],
  ["isoelastic demand", { demand: { elasticity: -0.1 } }, 0.002, ["demand.form=isoelastic"]],
  ["a convenience yield", {}, 0, ["storage.convenience=0.1"]],
  ["a capacity", { demand: { elasticity: -0.2 } }, 0, ["storage.capacity=0.05"]],
])("the likelihood with %s equals its plain twin", async (_, input, growth, set) => {
  const { scenario, problem, truth, equilibrium } = await simulated(input, { growth, set });
  const trendAt = (t) => Math.exp(growth * (t - 59.5));
  const { logLikelihood } = impliedHistory(between(problem), truth);
  const sameGrid = await solveScenario({ ...scenario, numerics: { gridMax: 15, gridPoints: 48 } });
  expect(logLikelihood).toBeCloseTo(plainLogLikelihood(sameGrid, between(problem), trendAt), 2);
  // The fit's coarse grid costs a small part of the 1.92 that bounds an interval.
  expect(Math.abs(logLikelihood - plainLogLikelihood(equilibrium, between(problem), trendAt))).toBeLessThan(
    0.2,
  );
});

test.each([119, 120])(
  "the kernel inverts %i prices as its twin does, stock-outs and gluts included",
  async (periods) => {
    const { problem, truth } = await simulated(costly, { periods });
    const prices = problem.prices.map((price, t) => price * [1, 0.01, 4][t % 3]);
    const work = () =>
      impliedHistory({ ...between(problem), prices, rates: between(problem).rates.with(0, 2) }, truth);
    const [fast, plain] = [work(), withoutKernels(work)];
    expect(fast.inventory).toContain(0);
    expect(largestGap(fast.inventory, plain.inventory)).toBeLessThan(1e-9);
    expect(fast.logLikelihood / plain.logLikelihood).toBeCloseTo(1, 9);
  },
);

test("a price's term is a density: it integrates to one, trend and jumps included", async () => {
  const { problem, truth } = await simulated(
    { ...costly, rate: { states: 3 } },
    { periods: 4000, growth: 0.0002 },
  );
  // Every other price is the same once detrended, so the prices between them trace one conditional density.
  const level = (t) => Math.exp(0.0002 * (t - 1999.5));
  const step = 1;
  const prices = problem.prices.map((_, t) => level(t) * (t % 2 === 0 ? 300 : (step * t) / 2));
  const { terms } = impliedHistory({ ...problem, prices, rates: prices.map(() => 1.02) }, truth);
  const masses = terms.map((term, at) => (at % 2 === 0 ? Math.exp(term) * step * level(at + 1) : 0));
  expect(sum(masses)).toBeCloseTo(1, 2);
});

test("the true parameters give back the simulated harvests and stocks", async () => {
  const { problem, truth, path } = await simulated(costly, { growth: 0.003 });
  const { shocks, inventory } = impliedHistory(problem, truth);
  expect(
    largestGap(
      shocks,
      path.output.subarray(1).map((output) => (output - 1) / 0.05),
    ),
  ).toBeLessThan(0.01);
  expect(largestGap(inventory, path.inventory)).toBeLessThan(5e-4);
  expect(inventory.map((stock) => stock === 0)).toEqual(Array.from(path.inventory, (stock) => stock === 0));
});

test("with the demand channel the harvests come back from the rates alone", async () => {
  const { problem, truth, path, equilibrium } = await simulated({ activity: { exposure: 0.2, states: 5 } });
  const harvests = path.output.map((net, t) => (net - equilibrium.model.output[path.state[t]] - 1) / 0.05);
  const blind = changed(truth, { "activity.exposure": 0 });
  const error = (parameters) => largestGap(impliedHistory(problem, parameters).shocks, harvests.subarray(1));
  // The chain's activity is a lottery about the IS curve, which the rates cannot reveal.
  expect(error(truth)).toBeLessThan(0.25);
  expect(error(blind)).toBeGreaterThan(3 * error(truth));
});

test("doubling the cv, the elasticity and the exposure doubles stocks and leaves the likelihood alone", async () => {
  const { problem, truth } = await simulated({ ...costly, activity: { exposure: 0.1, states: 5 } });
  const doubled = changed(truth, {
    "demand.elasticity": -0.08,
    "activity.exposure": 0.2,
    "harvest.cv": 0.1,
    "numerics.gridMax": 30,
  });
  const once = impliedHistory(problem, truth);
  const twice = impliedHistory({ ...problem, scenario: doubled.scenario }, doubled);
  expect(twice.logLikelihood).toBeCloseTo(once.logLikelihood, 2);
  expect(
    largestGap(
      twice.inventory,
      once.inventory.map((stock) => 2 * stock),
    ),
  ).toBeLessThan(1e-4);
});

test.each([1e-6, 1000])(
  "a price %d times the usual has a finite likelihood, and an impossible harvest",
  async (factor) => {
    const { problem, truth } = await simulated({});
    const prices = problem.prices.with(60, factor);
    const { logLikelihood, shocks } = impliedHistory({ ...problem, prices }, truth);
    expect(Number.isFinite(logLikelihood)).toBe(true);
    expect(Math.abs(shocks[59])).toBeGreaterThan(5);
  },
);

test.each([
  [0, "linear"],
  [0.2, "linear"],
  [0, "isoelastic"],
])(
  "a replay at the observed rates is history itself, at an exposure of %d and with %s demand",
  async (exposure, form) => {
    const { problem, truth } = await simulated(
      { ...costly, activity: { exposure, states: 5 } },
      { growth: 0.003, set: [`demand.form=${form}`] },
    );
    const history = impliedHistory(between(problem), truth);
    const { price, inventory } = history.replay(between(problem).rates);
    expect(largestGap(price, problem.prices)).toBeLessThan(1e-4);
    expect(largestGap(inventory, history.inventory)).toBeLessThan(1e-7);
  },
);

test("a replay at the mean rate follows the price rule of the middle state", async () => {
  const { problem, truth, path, equilibrium } = await simulated({});
  const expected = [];
  for (let t = 0, supply = path.availability[0]; t < 120; t++) {
    expected.push(equilibrium.price(supply, 2));
    supply = Math.exp(-0.02) * equilibrium.inventory(supply, 2) + path.output[t + 1];
  }
  const { price } = impliedHistory(problem, truth).replay(
    problem.rates.map(() => problem.scenario.rate.mean),
  );
  expect(largestGap(price, expected)).toBeLessThan(0.002);
  expect(largestGap(price, problem.prices)).toBeGreaterThan(0.02);
});
