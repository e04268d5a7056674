import { simulatedDemandChain } from "@carryover/discretization";
import { asymptoticYield, isoelasticDemand } from "@carryover/model";
import { denseRows } from "@carryover/numerics";
import { eulerErrorsAt, solve } from "@carryover/solver";
import { paperActivity, paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { centralCase } from "./central-case.ts";

test("κ(M) has its reference values", async () => {
  expect(asymptoticYield(centralCase())).toBeCloseTo(0.00055075691336, 12);
  expect(asymptoticYield(centralCase({}, { persistence: 0.99 }))).toBeCloseTo(-0.0036997148, 9);
  expect(asymptoticYield(centralCase({}, { mean: 0.95 }))).toBeCloseTo(-0.0139483371, 9);
  const rates = await simulatedDemandChain(paperRate, paperActivity, 123);
  expect(Math.exp(-asymptoticYield(centralCase({ rates })))).toBeCloseTo(0.999604597, 9);
});

test("the paper preset stops at the authors' prices", () => {
  const { values } = solve(centralCase(), { preset: "paper" });
  const prices = {
    0: [1.50432377, 0.80914488, 0.49152902],
    50: [1.42395999, 0.66501454, 0.37263936],
    100: [1.36042973, 0.55655393, 0.2851842],
  };
  for (const [state, expected] of Object.entries(prices)) {
    for (const [i, stock] of [0, 50, 99].entries())
      expect(values[Number(state) * 100 + stock]).toBeCloseTo(expected[i], 8);
  }
});

test.each([
  ["the defaults", {}, 101, [1.4934, 1.41185, 1.34871]],
  ["a storage cost", { cost: 0.03, depreciation: 0.005 }, 21, [1.43204, 1.36233, 1.30611]],
  ["isoelastic demand", { demand: isoelasticDemand({ elasticity: -0.2 }) }, 21, [1.16803, 1.11196, 1.07104]],
])("precise threshold prices with %s", (_, options, states, expected) => {
  const equilibrium = solve(centralCase(options, { states }));
  for (const [i, state] of [0, states >> 1, states - 1].entries()) {
    expect(Math.abs(equilibrium.thresholdPrice(state) - expected[i])).toBeLessThan(5e-5);
  }
});

/** The Euler error by Simpson's rule on 4,000 intervals, which knows nothing of kinks, tables or the solver. */
function plainError({ model, rule, inventory }, availability, state) {
  const row = denseRows(model.rates.transition)[state].map(
    (chance, next) => chance * model.rate[next] ** -0.25,
  );
  const carried = Math.exp(-0.02) * inventory(availability, state);
  const reached = [...row.keys()].filter((next) => row[next] > 1e-14);
  let [total, mass] = [0, 0];
  for (let i = 0; i <= 4000; i++) {
    const z = -5 + i / 400;
    const weight = Math.exp(-0.5 * z * z) * (i % 4000 === 0 ? 1 : 2 + 2 * (i % 2));
    mass += weight;
    for (const next of reached) total += weight * row[next] * rule.price(carried + 1 + 0.05 * z, next);
  }
  const implied = Math.min(availability, 1 - 0.06 * ((Math.exp(-0.02) * total) / mass - 1));
  return Math.abs(1 - implied / (availability - inventory(availability, state)));
}

test.each([
  ["precise", 0, 1e-6],
  ["paper", 5e-4, 1e-3],
])("under brute-force integration the %s preset's largest error is from %f to %f", (preset, least, most) => {
  const equilibrium = solve(centralCase(), { preset });
  const availability = Float64Array.of(0.9, 0.975, 0.98, 0.99, 1.01, 1.05, 1.13, 1.4, 2, 2.9);
  const state = [0, 100, 50, 7, 93, 50, 22, 61, 0, 100];
  const plain = availability.map((x, i) => plainError(equilibrium, x, state[i]));
  expect(Math.max(...plain)).toBeGreaterThan(least);
  expect(Math.max(...plain)).toBeLessThan(most);
  const fast = eulerErrorsAt(equilibrium, { availability, state }, "independent");
  for (const [i, error] of fast.entries()) expect(Math.abs(error - plain[i])).toBeLessThan(most / 50);
});
