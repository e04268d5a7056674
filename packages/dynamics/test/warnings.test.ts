import { constantRate, markovChain } from "@carryover/discretization";
import { eulerErrors, forwardCurve, impulseResponse, moments } from "@carryover/dynamics";
import { discreteHarvest, isoelasticDemand, linearDemand, truncatedNormal } from "@carryover/model";
import { solve } from "@carryover/solver";
import { expect, test } from "vitest";
import { centralCase } from "./models.ts";

const few = { states: 15 };
const saying = (words) => [expect.stringContaining(words)];
const regimes = (parts) =>
  markovChain({
    transition: [
      [0.9, 0.1],
      [0.1, 0.9],
    ],
    rate: [1.02, 1.02],
    ...parts,
  });

test("output that sates demand has one equilibrium, whether it is written as output or as activity", () => {
  for (const options of [
    { rates: regimes({ output: [-0.08, 0.08] }) },
    { rates: regimes({ activity: [0.4, -0.4] }), exposure: 0.2 },
  ]) {
    const equilibrium = solve(centralCase(options));
    const { mean, cv, autocorrelation } = moments(equilibrium).price;
    expect([mean, cv, autocorrelation].map((value) => value.toFixed(3))).toEqual(["1.192", "0.544", "0.873"]);
    expect(equilibrium.warnings).toEqual([]);
  }
});

test.each(["precise", "paper"])("a state in which storing never pays is solved under %s", (preset) => {
  const equilibrium = solve(centralCase({ rates: regimes({ output: [-0.08, 0.4] }), cost: 0.3 }), { preset });
  expect(equilibrium.warnings.join()).toMatch(/does not cover.*nothing is ever stored in 1 of the 2 states/);
  expect([equilibrium.thresholdPrice(1), equilibrium.inventory(3, 1), equilibrium.price(3, 1)]).toEqual([
    0, 0, 0,
  ]);
  expect(equilibrium.disposalThreshold(1)).toBeCloseTo(1.06, 12);
  expect(equilibrium.inventory(1.05, 0)).toBeGreaterThan(0);
  expect(eulerErrors(equilibrium).max).toBeLessThan(preset === "paper" ? -2.5 : -6);
});

test.each([linearDemand, isoelasticDemand])(
  "at a prohibitive cost the price is inverse demand (%#)",
  (form) => {
    const demand = form({ elasticity: -0.3 });
    const equilibrium = solve(centralCase({ demand, cost: 2 }, few));
    expect(equilibrium.warnings).toEqual(saying("nothing is ever stored."));
    expect(equilibrium.price(1.2, 3)).toBe(demand.price(1.2));
    const { price, inventory } = moments(equilibrium);
    expect(inventory.mean).toBe(0);
    expect(price.autocorrelation).toBeCloseTo(0, 7);
    expect(forwardCurve(equilibrium).expectedSpot[3]).toBeCloseTo(price.mean, 7);
    for (const method of ["exact", "monte-carlo"])
      expect(impulseResponse(equilibrium, { method, paths: 1000 }).price[0]).toBeCloseTo(0, 7);
  },
);

test("a storage cost can make up for κ(M) + δ ≤ 0, and the refusal says so when it does not", () => {
  const solved = (rate, cost) => solve(centralCase({ rates: constantRate(rate), depreciation: 0, cost }));
  for (const equilibrium of [solved(1, 0.01), solved(0.98, 0.03)]) {
    expect(equilibrium.warnings).toEqual(saying("does not cover this model: κ(M) + δ is not positive"));
    expect(eulerErrors(equilibrium).max).toBeLessThan(-6);
  }
  expect(solved(1, 0.01).thresholdPrice(0)).toBeCloseTo(solved(1 + 1e-7, 0.01).thresholdPrice(0), 5);
  expect(() => solved(0.9, 0.01)).toThrow(/^No equilibrium was found.*never be sold out/);
  expect(() => solved(0.98, 0)).toThrow(/^No equilibrium exists: without a storage cost/);
});

test.each([linearDemand, isoelasticDemand])(
  "a default quantity beside another mean harvest is warned of (%#)",
  (form) => {
    const warningsWith = (mean, quantity) => {
      const parts = {
        demand: form({ elasticity: -0.2, quantity }),
        harvest: truncatedNormal({ mean, cv: 0.05 }),
      };
      return solve(centralCase(parts, { sd: 0 })).warnings;
    };
    expect(warningsWith(1.1)).toEqual(saying("left at 1 while the mean harvest is 1.1"));
    expect([warningsWith(1.1, 1), warningsWith(1.1, 1.1), warningsWith(1)]).toEqual([[], [], []]);
  },
);

test.each([
  [isoelasticDemand, -0.03, 0.005, true],
  [isoelasticDemand, -0.04, 0.02, true],
  [isoelasticDemand, -0.06, 0.02, false],
  [isoelasticDemand, -0.2, 0.02, false],
  [linearDemand, -0.03, 0.005, false],
])(
  "moments are flagged when a wider truncation really moves them (%#)",
  (form, elasticity, depreciation, hangs) => {
    const [usual, wider] = [5, 6].map((truncation) => {
      const harvest = truncatedNormal({ cv: 0.05, truncation });
      return solve(
        centralCase({ demand: form({ elasticity }), harvest, depreciation, rates: constantRate(1.02) }),
      );
    });
    expect(moments(wider).price.skewness / moments(usual).price.skewness > 1.1).toBe(hangs);
    for (const { warnings } of [usual, moments(usual)])
      expect(warnings).toEqual(hangs ? saying("hang on where the harvest is truncated") : []);
  },
);

test.each([
  [{}, { preset: "paper" }, false],
  [{ harvest: truncatedNormal({ cv: 0.1 }) }, { preset: "paper" }, true],
  [{}, { gridPoints: 8 }, true],
  [{}, { gridPoints: 12 }, false],
  [{ harvest: discreteHarvest({ values: [0.9, 1, 1.1] }) }, { gridPoints: 15 }, true],
])(
  "an Euler error is flagged when a simulated path has one above 1e-3 (%#)",
  (options, numerics, isLarge) => {
    const equilibrium = solve(centralCase(options, few), numerics);
    expect(eulerErrors(equilibrium).max > -3).toBe(isLarge);
    expect(equilibrium.warnings).toEqual(isLarge ? saying("Euler error") : []);
  },
);
