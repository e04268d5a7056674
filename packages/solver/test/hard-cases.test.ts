import { constantRate, markovChain, rouwenhorst } from "@carryover/discretization";
import {
  customDemand,
  discreteHarvest,
  isoelasticDemand,
  linearDemand,
  lognormal,
  truncatedNormal,
} from "@carryover/model";
import { eulerErrorsAt, gridWithMedian, solve } from "@carryover/solver";
import { paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { centralCase } from "./central-case.ts";

const few = { states: 15 };

/** The largest Euler error over the lower half of the grid, in the first, middle and last state. */
function largestError(equilibrium) {
  const { model, grid } = equilibrium;
  const low = model.harvest.lower + Math.max(...model.output);
  const availability = Float64Array.from(
    { length: 300 },
    (_, i) => low + ((1 - low + grid.at(-1) / 2) * i) / 300,
  );
  const state = Array.from(availability, (_, i) => [0, model.rates.size >> 1, model.rates.size - 1][i % 3]);
  return Math.max(...eulerErrorsAt(equilibrium, { availability, state }, "independent"));
}

test.each([
  ["one state", {}, { states: 1 }],
  ["two states", { rates: rouwenhorst({ ...paperRate, states: 2 }) }, {}],
  ["two Tauchen states", {}, { persistence: 0.5, states: 2 }],
  ["no variance", {}, { sd: 0 }],
  ["no persistence", {}, { ...few, persistence: 0 }],
  ["negative persistence", {}, { ...few, persistence: -0.7 }],
  [
    "ρ = 0.99 on 21 Rouwenhorst states",
    { rates: rouwenhorst({ ...paperRate, persistence: 0.99, states: 21 }) },
    {},
  ],
  ["no depreciation", { depreciation: 0 }, { ...few, mean: 1.02 }],
  ["negative rates offset by depreciation", {}, { ...few, mean: 0.95 }],
  ["disposal", { cost: 0.5 }, few],
  [
    "a lognormal harvest",
    { harvest: lognormal({ cv: 0.3 }), demand: isoelasticDemand({ elasticity: -0.5 }) },
    few,
  ],
  ["a tight truncation", { harvest: truncatedNormal({ cv: 0.05, truncation: 2 }) }, few],
  ["a nearly certain harvest", { harvest: truncatedNormal({ cv: 0.001 }) }, few],
  ["monthly periods", { periodsPerYear: 12, depreciation: 0.007 }, few],
  [
    "other units",
    {
      demand: linearDemand({ elasticity: -0.06, price: 9000, quantity: 250 }),
      harvest: truncatedNormal({ mean: 250, cv: 0.05 }),
    },
    few,
  ],
  [
    "a periodic chain",
    {
      rates: markovChain({
        transition: [
          [0, 1],
          [1, 0],
        ],
        discount: [1.05, 0.9],
        output: [0.05, -0.05],
      }),
    },
    {},
  ],
])("the precise preset is accurate with %s", (_, options, rate) => {
  const equilibrium = solve(centralCase(options, rate));
  expect(equilibrium.warnings.join()).not.toContain("top of the storage grid");
  expect(largestError(equilibrium)).toBeLessThan(1e-5);
});

// Kinks that no harvest smooths, or prices over many orders of magnitude, leave larger errors.
test.each([
  ["a discrete harvest", { harvest: discreteHarvest({ values: [0.9, 1, 1.1] }) }],
  ["a certain harvest", { harvest: truncatedNormal({ cv: 0 }) }],
  [
    "a cost under demand that is never sated",
    { demand: isoelasticDemand({ elasticity: -0.06 }), cost: 0.05 },
  ],
])("the precise preset beats the paper's 1e-3 with %s", (_, options) => {
  expect(largestError(solve(centralCase(options, few)))).toBeLessThan(2e-4);
});

test("the precise preset beats the paper's 1e-3 with ρ = 0.99 on 501 Rouwenhorst states", {
  tags: "slow",
}, () => {
  const rates = rouwenhorst({ ...paperRate, persistence: 0.99, states: 501 });
  expect(largestError(solve(centralCase({ rates })))).toBeLessThan(2e-4);
});

test.each(["paper", "precise"])(
  "the %s preset caps the price at p(b) where the discount factor is high",
  (preset) => {
    // The high factor applies on the way from state 0 to state 1.
    const rates = markovChain({
      transition: [
        [0, 1],
        [1, 0],
      ],
      discount: [0.5, 1.8],
    });
    const demand = linearDemand({ elasticity: -1, lowerBound: 0.74 });
    const equilibrium = solve(centralCase({ rates, demand }), { preset });
    expect(equilibrium.thresholdPrice(0)).toBeCloseTo(1.26, 12);
    expect(equilibrium.price(0.8, 0)).toBeCloseTo(1.26, 12);
    expect(equilibrium.inventory(0.8, 0)).toBeCloseTo(0.06, 12);
    expect(equilibrium.price(1.5, 0)).toBeLessThan(1.2);
    // At the cap consumption is at its lower bound, where a relative error means nothing; look above it.
    const errors = eulerErrorsAt(
      equilibrium,
      { availability: Float64Array.of(1.5, 2, 0.9, 1.5), state: [0, 0, 1, 1] },
      "independent",
    );
    expect(Math.max(...errors)).toBeLessThan(preset === "paper" ? 1e-2 : 1e-5);
  },
);

test("a function of the user's gives the built-in form's prices, with or without its inverse", () => {
  const forms = [
    [isoelasticDemand({ elasticity: -0.2 }), { price: (q) => q ** -5 }],
    [isoelasticDemand({ elasticity: -0.2 }), { price: (q) => q ** -5, quantity: (p) => p ** -0.2 }],
    [linearDemand({ elasticity: -0.2 }), { price: (q) => 6 - 5 * q }],
    [linearDemand({ elasticity: -0.2 }), { price: (q) => Math.max(0, 6 - 5 * q) }],
  ];
  for (const [builtIn, own] of forms) {
    const [a, b] = [builtIn, customDemand(own)].map((demand) =>
      solve(centralCase({ demand, cost: 0.1 }, few)),
    );
    for (const x of [0.9, 1.1, 1.8, 2.9]) expect(b.price(x, 1)).toBeCloseTo(a.price(x, 1), 7);
    expect(1 / b.disposalThreshold(1)).toBeCloseTo(1 / a.disposalThreshold(1), 7);
  }
});

test("the inverse of the price rule inverts it", () => {
  const { rule } = solve(centralCase({ cost: 0.03 }, few));
  for (const x of [0.9, 1, 1.3, 2]) {
    const { availability, slope } = rule.availabilityAt(rule.price(x, 3), 3);
    expect(availability).toBeCloseTo(x, 10);
    expect((slope * (rule.price(x + 1e-6, 3) - rule.price(x - 1e-6, 3))) / 2e-6).toBeCloseTo(1, 5);
  }
});

test("a median at half the maximum gives an even grid, and one above it works too", () => {
  expect([...gridWithMedian(5, 2, 1)]).toEqual([0, 0.5, 1, 1.5, 2]);
  expect(gridWithMedian(5, 2, 1.5)[2]).toBeCloseTo(1.5, 12);
  const [even, usual] = [1, 0.5].map((gridMedian) =>
    solve(centralCase({}, few), { preset: "paper", gridMedian }),
  );
  expect(even.thresholdPrice(3)).toBeCloseTo(usual.thresholdPrice(3), 2);
});

test("a grid that stocks outgrow is extended, or under the paper preset warned of", () => {
  const [short, usual] = [0.1, undefined].map((gridMax) => solve(centralCase({}, few), { gridMax }));
  expect(short.grid.at(-1)).toBeGreaterThan(1);
  expect(short.thresholdPrice(3)).toBeCloseTo(usual.thresholdPrice(3), 6);
  const warningsAt = (gridMax) => solve(centralCase({}, few), { preset: "paper", gridMax }).warnings;
  expect(warningsAt(0.1)).toEqual([expect.stringContaining("Stocks reach the top")]);
  expect(warningsAt(2)).toEqual([]);
});

test("without an equilibrium the error gives κ(M) and a depreciation that does suffice", () => {
  const attempt = (depreciation) => () =>
    solve(centralCase({ depreciation }, { mean: 0.95 }), { maxIterations: 2 });
  expect(attempt(0.01)).toThrow(/κ\(M\) is -0\.0139483 .* depreciation of 0\.01395 /);
  expect(attempt(0.01)).toThrow(expect.objectContaining({ code: "no-equilibrium" }));
  expect(attempt(0.01395)).toThrow("did not converge");
  expect(() => solve(centralCase({ depreciation: 0, rates: constantRate(1) }))).toThrow("No equilibrium");
});

test.each([
  [() => solve(centralCase({}, few), { maxIterations: 5 }), "did not converge in 5 iterations"],
  [() => solve(centralCase({}, few), { firstGuess: () => Number.NaN }), "not a number"],
  [
    () => solve(centralCase({}, { states: 1001 }), { gridPoints: 20_000 }),
    "Lower gridPoints or rate.states.",
  ],
  [
    () =>
      solve(
        centralCase({
          supply: { elasticity: 0.2 },
          seasons: [4, 0, 0, 0],
          demandShock: { sd: 0.02, states: 31 },
        }),
      ),
    "Lower rate.states or demandShock.states.",
  ],
  [() => linearDemand({ elasticity: 0.06 }), "must be negative, because demand falls"],
  [() => centralCase({ harvest: truncatedNormal({ cv: 0.3 }) }), "use a lognormal harvest"],
  [() => centralCase({ demand: customDemand({ price: (q) => 1 + q }) }), /Demand/],
  [
    () => centralCase({ demand: customDemand({ price: (q) => 1 / q, quantity: (p) => 2 / p }) }),
    "not the inverse",
  ],
  [() => discreteHarvest({ values: [1, 2], probabilities: [0.5, 0.6] }), "sum to 1.1"],
  [() => solve(centralCase({}, few)).price(1, 15), "state must be a whole number, at least 0 and at most 14"],
])("what cannot be solved is refused (%#)", (attempt, message) => {
  expect(attempt).toThrow(message);
});

test("the paper preset gives the same model in any units", () => {
  const demand = linearDemand({ elasticity: -0.06, price: 0.001, quantity: 0.01 });
  const small = solve(centralCase({ demand, harvest: truncatedNormal({ mean: 0.01, cv: 0.05 }) }, few), {
    preset: "paper",
  });
  expect(1000 * small.price(0.011, 3)).toBeCloseTo(
    solve(centralCase({}, few), { preset: "paper" }).price(1.1, 3),
    10,
  );
});

test.each([
  [{}, { states: 5 }, {}, "5 states are too few"],
  [{}, { states: 1 }, {}, "With one state the rate is constant"],
  [{}, { ...few, mean: 2 }, {}, "2 means 100% a year"],
  [{ exposure: 0.2 }, few, {}, "exposure has no effect"],
  [{}, few, { harvestNodes: 21 }, "harvestNodes has no effect"],
])("what may not be what was meant is warned of (%#)", (options, rate, numerics, message) => {
  expect(solve(centralCase(options, rate), numerics).warnings).toEqual([expect.stringContaining(message)]);
});

test("a refusal names the likely cause: a net rate, a coarse chain or absurdly steep demand", () => {
  expect(() => centralCase({}, { mean: 0.02 })).toThrow(
    "Rates are gross, and these are around 0.02. Did you mean 1.02?",
  );
  expect(() => solve(centralCase({}, { states: 3 }))).toThrow(/No equilibrium.*Rouwenhorst/);
  expect(() => centralCase({ demand: isoelasticDemand({ elasticity: -0.005 }) })).toThrow(
    "worst harvest would multiply",
  );
});
