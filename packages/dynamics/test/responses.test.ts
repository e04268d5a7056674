import { constantRate, demandChain, markovChain } from "@carryover/discretization";
import {
  forwardCurve,
  forwardCurves,
  impulseResponse,
  moments,
  StateSampler,
  simulate,
} from "@carryover/dynamics";
import { linearDemand, truncatedNormal } from "@carryover/model";
import { denseRows, sparseMatrix } from "@carryover/numerics";
import { solve } from "@carryover/solver";
import { paperActivity, paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { centralCase, forRandomModels, randomModel } from "./models.ts";

const equilibrium = solve(centralCase({}, { states: 21 }));

test.each(["exact", "monte-carlo"])("a zero shock has a zero response (%s)", (method) => {
  const { price, inventory, volatility } = impulseResponse(equilibrium, { shockBp: 0, method, paths: 1000 });
  expect(new Set([...price, ...inventory, ...volatility])).toEqual(new Set([0]));
});

test("small shocks of opposite sign have opposite responses", () => {
  const [up, down] = [10, -10].map((shockBp) => impulseResponse(equilibrium, { shockBp }));
  expect([up.shockBp, down.shockBp]).toEqual([10, -10]);
  expect(up.price[0]).toBeLessThan(0);
  expect(down.price[0] / up.price[0]).toBeCloseTo(-1, 1);
});

test("a shock beyond the chain is cut short, and says so", () => {
  const { shockBp, warnings } = impulseResponse(equilibrium, { shockBp: 5000 });
  expect(shockBp).toBeCloseTo(3e4 * paperRate.sd, 3);
  expect(warnings[0]).toContain("5000 bp into 900.6 bp");
});

test("the demand channel's shock moves activity by −γΔ", () => {
  // Nothing is stored at this depreciation, so the price is p(harvest − αA) and linear in activity.
  const rates = demandChain({ rate: { ...paperRate, states: 41 }, activity: paperActivity });
  const model = centralCase({
    rates,
    exposure: 0.2,
    depreciation: 5,
    demand: linearDemand({ elasticity: -2 }),
  });
  const { price } = impulseResponse(solve(model), { horizon: 1 });
  expect(price[0]).toBeCloseTo((-100 * 0.2 * 0.95 * 0.01) / 2, 4);
  expect(price[1]).toBeCloseTo(price[0] * (0.52 + paperRate.persistence), 4);
});

test("an economy without risk or stocks has results, none of them NaN", () => {
  const certain = solve(centralCase({ harvest: truncatedNormal({ cv: 0 }), rates: constantRate(1.02) }));
  expect(moments(certain)).toMatchObject({
    price: { cv: 0, autocorrelation: null, skewness: null },
    stockoutProbability: 1,
  });
  const { inventory, warnings } = impulseResponse(certain, { harvestShock: 5, horizon: 2 });
  expect(inventory[0]).toBeGreaterThan(0);
  expect(inventory[0]).toBeLessThan(5);
  expect(warnings.join()).toContain("percent of the mean harvest");
});

test.each([
  [{ availability: "120%" }, "a percentile above 0% and below 100%"],
  [{ availability: 50 }, "Raise gridMax"],
  [{ rate: 3 }, "The gross rate must be"],
  [{ state: 21 }, "at most 20"],
  [{ harvestShock: -90 }, "must be above -75.00%"],
  [{ horizon: 1e9 }, "at most 2000"],
])("a bad request is refused (%#)", (options, message) => {
  expect(() => impulseResponse(equilibrium, options)).toThrow(message);
});

test("a row that sums to 1 − 1e-12 never sends a draw outside the chain", () => {
  const row = [0.5, 0.5 - 1e-12];
  const states = Int32Array.of(0, 1);
  const matrix = sparseMatrix(2, 2, (_, add) => {
    for (const [column, mass] of row.entries()) add(column, mass);
  });
  new StateSampler(matrix).drawAll(states, Float64Array.of(1 - 1e-14, 1 - 1e-14));
  expect([...states]).toEqual([1, 1]);
  const rates = markovChain({ transition: [row, row], rate: [1, 1.04] });
  expect(simulate(solve(centralCase({ rates })), { periods: 5000 }).price.every(Number.isFinite)).toBe(true);
});

test("a simulation obeys the law of motion, and a longer one continues a shorter one", () => {
  const [short, long] = [10, 6000].map((periods) => simulate(equilibrium, { periods, seed: 5 }));
  expect(long.price.subarray(0, 10)).toEqual(short.price);
  for (let t = 1; t < 10; t++)
    expect(long.availability[t]).toBeCloseTo(Math.exp(-0.02) * long.inventory[t - 1] + long.output[t], 14);
});

test("at a constant rate the expected spot, forward and futures prices coincide", () => {
  forRandomModels((p) => {
    const { expectedSpot, forward, futures, bond } = forwardCurve(
      solve(randomModel(p, { rates: constantRate(1.03) })),
      { horizon: 8 },
    );
    for (const [n, spot] of expectedSpot.entries()) {
      expect(forward[n]).toBeCloseTo(spot, 12);
      expect(futures[n]).toBeCloseTo(spot, 12);
      expect(bond[n]).toBeCloseTo(1.03 ** (-n / p.periodsPerYear), 12);
    }
  }, 10);
});

test("the one-period forward satisfies arbitrage while stocks are held, and yields a convenience when they are not", () => {
  forRandomModels((p) => {
    const solved = solve(randomModel(p));
    const [held, out] = forwardCurves(
      solved,
      [
        { availability: 1.25, state: 0 },
        { availability: 0.76, state: 1 },
      ],
      1,
    );
    const value = ({ forward, bond }) => Math.exp(-solved.model.depreciation) * bond[1] * forward[1] - p.cost;
    expect(held.inventory).toBeGreaterThan(0);
    expect(Math.abs(value(held) - held.forward[0])).toBeLessThan(p.harvest === "discrete" ? 2e-4 : 1e-5);
    expect(out.inventory).toBe(0);
    expect(value(out)).toBeLessThan(out.forward[0]);
    expect(out.convenienceYield[1]).toBeCloseTo(
      100 * p.periodsPerYear * Math.log((out.forward[0] + p.cost) / (value(out) + p.cost)),
      9,
    );
  });
});

test("two periods ahead the three prices differ, and equal their definitions summed over paths", () => {
  const solved = solve(
    randomModel({
      form: "linear",
      elasticity: -0.1,
      harvest: "discrete",
      cv: 0.05,
      mean: 1.03,
      persistence: 0.6,
      sd: 0.1,
      states: 3,
      outputSlope: 0,
      margin: 0.03,
      cost: 0,
      periodsPerYear: 1,
    }),
  );
  const { model, price, inventory } = solved;
  const { nodes, weights } = model.harvest.quadrature(0);
  const transition = denseRows(model.rates.transition);
  const mean = (x, z, of) =>
    transition[z].reduce(
      (total, mass, next) =>
        total +
        mass *
          nodes.reduce((sum, y, n) => sum + weights[n] * of(model.survival * inventory(x, z) + y, next), 0),
      0,
    );
  const discounted = (of) => (x, z) => mean(x, z, (y, next) => model.discount[next] * of(y, next));
  const settled = (of) => (x, z) => discounted(of)(x, z) / discounted(() => 1)(x, z);
  const { expectedSpot, forward, futures } = forwardCurve(solved, {
    availability: 1.3,
    state: 1,
    horizon: 2,
  });
  expect(expectedSpot[2]).toBeCloseTo(
    mean(1.3, 1, (x, z) => mean(x, z, price)),
    5,
  );
  expect(forward[2]).toBeCloseTo(
    discounted(discounted(price))(1.3, 1) / discounted(discounted(() => 1))(1.3, 1),
    5,
  );
  expect(futures[2]).toBeCloseTo(settled(settled(price))(1.3, 1), 5);
  expect(Math.min(forward[2] - futures[2], futures[2] - expectedSpot[2])).toBeGreaterThan(5e-4);
});
