import { directResponse, directSolve } from "@carryover/direct";
import { demandChain } from "@carryover/discretization";
import {
  impulseResponse,
  moments,
  responseVariables,
  simulate,
  stationaryDistribution,
} from "@carryover/dynamics";
import { withoutKernels } from "@carryover/numerics";
import { solve } from "@carryover/solver";
import { paperActivity, paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { centralCase, forRandomModels, randomModel } from "./models.ts";

const direct = ({ model, grid }) =>
  directSolve(model, { grid, tolerance: 1e-4, maxIterations: 5000, harvestNodes: 7 });

function meanAndError(values) {
  const mean = values.reduce((a, b) => a + b) / values.length;
  const variance = values.reduce((total, value) => total + (value - mean) ** 2, 0) / (values.length - 1);
  return [mean, Math.sqrt(variance / values.length)];
}

test("the paper preset has the iterates of Algorithm 1 as written", () => {
  forRandomModels((p) => {
    // As written, the algorithm cannot take a zero price under demand that is never sated.
    const cost = p.form === "linear" ? p.cost : 0;
    const model = randomModel(
      { ...p, cost },
      { discountShock: { values: [0.97, 1.01], probabilities: [0.3, 0.7] } },
    );
    const fast = solve(model, { preset: "paper", gridPoints: 30, gridMax: 20, gridMedian: 1 });
    const plain = direct(fast);
    expect(fast.iterations).toBe(plain.iterations);
    for (const [z, prices] of plain.prices.entries()) {
      for (const [s, price] of prices.entries())
        expect(Math.max(fast.values[z * 30 + s], 0)).toBeCloseTo(price, 10);
      for (const x of [0.8, 1.05, 2, 30])
        expect(fast.rule.consumption(x, z)).toBeCloseTo(plain.consumption(x, z), 10);
    }
  });
});

test("the WebAssembly kernels and their TypeScript twins give the same results to rounding", () => {
  forRandomModels((p) => {
    const work = () => {
      const equilibrium = solve(randomModel(p), {
        preset: "paper",
        gridPoints: 20 + p.states,
        gridMax: 0.5 + p.persistence,
      });
      const { price, inventory, volatility, warnings } = impulseResponse(equilibrium, {
        availability: 1.2,
        paths: 1234,
        horizon: 8,
      });
      return [
        equilibrium.iterations,
        warnings.length,
        ...equilibrium.values,
        ...price,
        ...inventory,
        ...volatility,
      ];
    };
    const [fast, plain] = [work(), withoutKernels(work)];
    expect(Math.max(...fast.map((value, i) => Math.abs(value - plain[i])))).toBeLessThan(1e-10);
  });
});

test("the fast Monte Carlo agrees with Algorithm 2 as written", { tags: "slow" }, () => {
  const equilibrium = solve(centralCase({}, { states: 21 }), { preset: "paper" });
  const start = { availability: 1.15, state: 10, horizon: 5 };
  const fast = impulseResponse(equilibrium, { ...start, paths: 400_000 });
  expect(fast.shockBp).toBeCloseTo(1e4 * (equilibrium.model.rate[12] - paperRate.mean), 5);
  const solution = direct(equilibrium);
  const runs = Array.from({ length: 25 }, (_, seed) =>
    directResponse(equilibrium.model, solution, { ...start, shockedState: 12, paths: 500, seed }),
  );
  for (const variable of responseVariables) {
    for (const h of [0, 2, 5]) {
      const [mean, error] = meanAndError(runs.map((run) => run[variable][h]));
      expect(Math.abs(fast[variable][h] - mean)).toBeLessThan(4 * error);
      expect(error).toBeLessThan(0.03 * Math.abs(mean));
    }
  }
});

test.each([
  ["a rate shock", () => centralCase({}, { states: 21 }), {}],
  [
    "a cut, near disposal",
    () => centralCase({ cost: 0.2 }, { states: 11 }),
    { shockBp: -250, availability: 1.6, rate: "75%" },
  ],
  ["a harvest shock", () => centralCase({}, { states: 11 }), { harvestShock: -10 }],
  ["an MIT shock", () => centralCase({}, { sd: 0 }), { shockBp: 300 }],
  [
    "the demand channel",
    () =>
      centralCase({
        exposure: 0.2,
        rates: demandChain({ rate: { ...paperRate, states: 11 }, activity: paperActivity }),
      }),
    {},
  ],
])("exact responses to %s lie within Monte Carlo's standard errors", (_, model, shock) => {
  const equilibrium = solve(model());
  const exact = impulseResponse(equilibrium, { ...shock, horizon: 6 });
  const sampled = impulseResponse(equilibrium, { ...shock, horizon: 6, method: "monte-carlo" });
  for (const variable of responseVariables) {
    for (const [h, value] of exact[variable].entries()) {
      // Sampled volatility also carries the error of its 40-node rule, of up to 1% of the response.
      const bias = variable === "volatility" ? 0.01 * Math.abs(value) : 0;
      expect(Math.abs(sampled[variable][h] - value)).toBeLessThan(
        4 * sampled.standardErrors[variable][h] + bias,
      );
    }
  }
});

test("the reported standard errors are the spread across seeds", () => {
  const equilibrium = solve(centralCase({}, { states: 11 }));
  const runs = Array.from({ length: 60 }, (_, seed) =>
    impulseResponse(equilibrium, { method: "monte-carlo", paths: 3000, horizon: 4, seed }),
  );
  for (const variable of responseVariables) {
    const spread = meanAndError(runs.map((run) => run[variable][4]))[1] * Math.sqrt(runs.length);
    const [reported] = meanAndError(runs.map((run) => run.standardErrors[variable][4]));
    // The spread of 60 runs is itself known to 9%.
    expect(Math.abs(spread / reported - 1)).toBeLessThan(0.3);
  }
});

test("stationary moments and quantiles lie within the standard errors of long simulations", {
  tags: "slow",
}, () => {
  forRandomModels((p) => {
    const equilibrium = solve(randomModel(p));
    const exact = moments(equilibrium);
    const { meanAvailability, availabilityQuantile, priceCdf } = stationaryDistribution(equilibrium);
    const { mean, cv, autocorrelation } = exact.price;
    const quartile = availabilityQuantile(0.75);
    const expected = [
      [(run, t) => run.price[t], mean],
      [(run, t) => (run.price[t] - mean) ** 2, (cv * mean) ** 2],
      [(run, t) => (run.price[t] - mean) * (run.price[t - 1] - mean), autocorrelation * (cv * mean) ** 2],
      [(run, t) => run.availability[t], meanAvailability],
      [(run, t) => Number(run.inventory[t] === 0), exact.stockoutProbability],
      // A discrete harvest puts atoms in the distribution, where a quantile has no such property.
      ...(p.harvest === "discrete"
        ? []
        : [
            [(run, t) => Number(run.availability[t] <= quartile), 0.75],
            [(run, t) => Number(run.price[t] <= mean), priceCdf(mean)],
          ]),
    ];
    const runs = Array.from({ length: 40 }, (_, seed) => simulate(equilibrium, { periods: 3001, seed }));
    for (const [statistic, value] of expected) {
      const [sampled, error] = meanAndError(
        runs.map((run) =>
          run.price.reduce((total, _, t) => (t > 0 ? total + statistic(run, t) / 3000 : 0), 0),
        ),
      );
      expect(Math.abs(sampled - value)).toBeLessThan(4 * error + 1e-9);
    }
  }, 10);
});
