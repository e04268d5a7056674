import { demandChain, simulatedDemandChain } from "@carryover/discretization";
import { eulerErrors, impulseResponse, moments, responseVariables, stateAt } from "@carryover/dynamics";
import { isoelasticDemand } from "@carryover/model";
import { solve } from "@carryover/solver";
import { paperActivity, paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { centralCase } from "./models.ts";

test.each([
  [
    "the defaults",
    {},
    101,
    [1.0418, 0.24221, 0.60896, 3.015],
    [-1.0575, -0.5267, 1.7454],
    [-0.1407, -1.9636, 2.3822],
  ],
  [
    "a storage cost",
    { cost: 0.03, depreciation: 0.005 },
    21,
    [1.0078, 0.31493, 0.57943, 2.371],
    [-0.7837, -0.5254, 1.1522],
    [-0.0187, -1.5628, 1.4494],
  ],
  [
    "isoelastic demand",
    { demand: isoelasticDemand({ elasticity: -0.2 }) },
    21,
    [1.0153, 0.13103, 0.43345, 3.061],
    [-0.5039, -1.7239, 2.4943],
    [0.028, -3.8952, 3.0198],
  ],
])("precise moments, responses and errors with %s", (_, options, states, expected, onImpact, later) => {
  const equilibrium = solve(centralCase(options, { states }));
  const { mean, cv, autocorrelation, skewness } = moments(equilibrium).price;
  for (const [i, value] of [mean, cv, autocorrelation, skewness].entries())
    expect(Math.abs(value / expected[i] - 1)).toBeLessThan(0.002);
  const response = impulseResponse(equilibrium);
  expect(response.shockBp).toBe(100);
  for (const [i, variable] of responseVariables.entries()) {
    expect(Math.abs(response[variable][0] - onImpact[i])).toBeLessThan(0.005);
    expect(Math.abs(response[variable][8] - later[i])).toBeLessThan(0.005);
  }
  expect(eulerErrors(equilibrium).max).toBeLessThan(-6);
});

test.each([
  [{}, 0.2419, 0.6099, 3.01],
  [{ sd: 0 }, 0.2429, 0.609, 3.03],
])("the paper preset's moments (%#)", (rate, cv, autocorrelation, skewness) => {
  const { price } = moments(solve(centralCase({}, rate), { preset: "paper" }));
  for (const [name, value] of Object.entries({ cv, autocorrelation, skewness }))
    expect(Math.abs(price[name] / value - 1)).toBeLessThan(0.002);
});

test("the mean conditional covariances are the authors', to 5%", { tags: "slow" }, async () => {
  const rates = await simulatedDemandChain(paperRate, paperActivity, 123);
  for (const [exposure, expected] of [
    [0, -2.7e-5],
    [0.2, -1.2e-4],
    [0.4, -2.1e-4],
  ]) {
    const { conditionalCovariance } = moments(solve(centralCase({ rates, exposure }), { preset: "paper" }));
    expect(Math.abs(conditionalCovariance / expected - 1)).toBeLessThan(0.05);
  }
});

test("the exact percentiles of the rate are states 23, 39, 50 and 61", () => {
  expect(["5%", "25%", "mean", "75%"].map((position) => stateAt(centralCase(), position))).toEqual([
    23, 39, 50, 61,
  ]);
});

test("the demand channel's price response moves under 1% when both of its grids double", {
  tags: "slow",
}, () => {
  const responseOn = (states, levels) => {
    const rates = demandChain({
      rate: { ...paperRate, states },
      activity: { ...paperActivity, states: levels },
    });
    return impulseResponse(solve(centralCase({ rates, exposure: 0.2 }))).price;
  };
  const [usual, doubled] = [responseOn(101, undefined), responseOn(201, 21)];
  for (const [h, value] of usual.entries()) expect(Math.abs(doubled[h] / value - 1)).toBeLessThan(0.01);
});
