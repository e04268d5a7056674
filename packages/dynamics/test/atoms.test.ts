import { constantRate, rouwenhorst } from "@carryover/discretization";
import { moments, simulate, stationaryDistribution } from "@carryover/dynamics";
import { discreteHarvest, isoelasticDemand, storageModel, truncatedNormal } from "@carryover/model";
import { findRoot } from "@carryover/numerics";
import { solve } from "@carryover/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { between } from "./models.ts";

const mean = (values, of) => values.reduce((total, value) => total + Number(of(value)), 0) / values.length;

/** The shares of a long path's periods that end empty, end full, and have a price below the floor or at most at it. */
function sampledShares(equilibrium, periods) {
  const { capacity, policy } = equilibrium.model;
  const { inventory, price } = simulate(equilibrium, { periods });
  return [
    mean(inventory, (stock) => stock < 1e-9),
    mean(inventory, (stock) => stock > capacity - 1e-9),
    mean(price, (level) => level < policy.floor - 1e-8),
    mean(price, (level) => level < policy.floor + 1e-8),
  ];
}

function exactShares(equilibrium) {
  const { stockoutProbability, fullStorageProbability = 0, policy } = moments(equilibrium);
  const atOrBelow = stationaryDistribution(equilibrium).priceCdf(equilibrium.model.policy.floor);
  return [stockoutProbability, fullStorageProbability, policy.failureProbability, atOrBelow];
}

const threeHarvests = (step) =>
  discreteHarvest({ values: [1 - step, 1, 1 + step], probabilities: [0.3, 0.4, 0.3] });

test("an agency that moves between round stocks has the probabilities of that small chain", () => {
  // Private storage never pays, so the agency's stock takes a step of 0.08 up or down, between 0 and 0.16. Each of the
  // three stocks is equally likely. The floor fails when a full agency meets a large harvest.
  const equilibrium = solve(
    storageModel({
      demand: isoelasticDemand({ elasticity: -0.3 }),
      harvest: threeHarvests(0.08),
      rates: constantRate(1.04),
      periodsPerYear: 1,
      cost: 0.7,
      capacity: 0.16,
      policy: { floor: 1 },
    }),
  );
  expect(exactShares(equilibrium)).toEqual([1 / 3, 1 / 3, 0.1, 0.9].map((share) => expect.closeTo(share, 6)));
});

test("probabilities at atoms are those of a long path, wherever the limits fall", { tags: "slow" }, () => {
  const markets = fc.record({
    step: fc.constantFrom(0.05, 0.1),
    steps: fc.integer({ min: 1, max: 3 }),
    room: fc.constantFrom(0, 0.05, Infinity),
    depreciation: fc.constantFrom(0, 0.01),
    cost: between(0.01, 0.08),
    states: fc.integer({ min: 1, max: 3 }),
    supply: fc.constantFrom(0, 0, 0.2),
  });
  const check = ({ step, steps, room, depreciation, cost, states, supply }) => {
    const equilibrium = solve(
      storageModel({
        demand: isoelasticDemand({ elasticity: -0.2 }),
        harvest: threeHarvests(step),
        rates: rouwenhorst({ mean: 1.03, persistence: 0.6, sd: states > 1 ? 0.02 : 0, states }),
        periodsPerYear: 1,
        depreciation,
        cost,
        supply: { elasticity: supply },
        capacity: steps * step + room,
        policy: { floor: 1, capacity: steps * step },
      }),
    );
    const [exact, sampled] = [exactShares(equilibrium), sampledShares(equilibrium, 200_000)];
    // The standard error of a share of 200,000 such periods is under 0.003.
    for (const [i, share] of exact.entries()) expect(Math.abs(share - sampled[i])).toBeLessThan(0.01);
  };
  fc.assert(fc.property(markets, check), { seed: 1, numRuns: 8, endOnFailure: true });
});

test.each([-2e-5, 2e-5])(
  "full warehouses that lead to within %d of a stock-out fall on the right side of it",
  (gap) => {
    const crop = (capacity) =>
      solve(
        storageModel({
          demand: isoelasticDemand({ elasticity: -0.2 }),
          harvest: truncatedNormal({ cv: 0.05 }),
          rates: constantRate(1.03),
          periodsPerYear: 2,
          seasons: [2, 0],
          cost: 0.02,
          capacity,
        }),
      );
    // Season 2 ends empty if it starts with less than is consumed at its threshold price.
    const threshold = (capacity) => crop(capacity).thresholdPrice(0, 2) ** -0.2;
    const equilibrium = crop(findRoot((capacity) => capacity - threshold(capacity), 0.9, 1.1, 1e-7) + gap);
    const [first, second] = moments(equilibrium).seasons;
    expect(first.fullStorageProbability).toBeGreaterThan(0.3);
    expect(second.stockoutProbability).toBeCloseTo(gap < 0 ? 1 : 1 - first.fullStorageProbability, 3);
  },
);
