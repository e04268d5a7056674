import { directSolve } from "@carryover/direct";
import { constantRate, isMonotone, markovChain } from "@carryover/discretization";
import { impulseResponse, moments, simulate } from "@carryover/dynamics";
import { discreteHarvest, isoelasticDemand, linearDemand, truncatedNormal } from "@carryover/model";
import { denseRows } from "@carryover/numerics";
import { eulerErrorsAt, gridWithMedian, solve } from "@carryover/solver";
import { expect, test } from "vitest";
import { availabilities, centralCase, forRandomModels, randomModel } from "./models.ts";

/** Interpolation can misplace a price by about this much where two rules nearly touch. */
const slack = 1e-5;
const statesOf = (model) => [...model.rate.keys()];

test("Theorem 2.1 and Proposition 2.1: the three regimes", () => {
  const seen = new Set();
  forRandomModels((p) => {
    const equilibrium = solve(randomModel(p));
    const { model, price, inventory } = equilibrium;
    for (const z of statesOf(model)) {
      const [stockout, disposal] = [
        model.demand.quantity(equilibrium.thresholdPrice(z)),
        equilibrium.disposalThreshold(z),
      ];
      const points = availabilities(Math.min(1 + equilibrium.grid.at(-1), 4));
      for (const [i, x] of points.entries()) {
        const regime = x <= stockout ? "stock-out" : x < disposal ? "storage" : "disposal";
        seen.add(regime);
        if (regime === "stock-out")
          expect([price(x, z), inventory(x, z)]).toEqual([model.demand.price(x), 0]);
        else if (regime === "disposal") {
          expect(price(x, z)).toBe(0);
          expect(inventory(x, z)).toBeCloseTo(disposal - model.demand.quantity(0), 12);
        } else {
          expect(price(x, z)).toBeGreaterThan(Math.max(model.demand.price(x), 0));
          expect(price(x, z)).toBeLessThan(i > 0 ? price(points[i - 1], z) : Infinity);
          expect(inventory(x, z)).toBeGreaterThan(i > 0 ? inventory(points[i - 1], z) - 1e-12 : 0);
        }
      }
    }
  });
  expect(seen.size).toBe(3);
});

test("Theorem 2.1: the rule solves the equilibrium equation along a simulated path", () => {
  forRandomModels((p) => {
    const equilibrium = solve(randomModel(p));
    const errors = eulerErrorsAt(equilibrium, simulate(equilibrium, { periods: 500 }), "independent");
    expect(Math.max(...errors)).toBeLessThan(p.harvest === "discrete" ? 2e-4 : 1e-5);
  });
});

test("Proposition 3.1: price, inventory and threshold fall with the state", () => {
  forRandomModels((p) => {
    const { model, price, inventory, thresholdPrice } = solve(randomModel(p));
    expect(isMonotone(model.rates)).toBe(true);
    for (const z of statesOf(model).slice(1)) {
      expect(thresholdPrice(z)).toBeLessThanOrEqual(thresholdPrice(z - 1) + 1e-12);
      for (const x of availabilities(2)) {
        expect(price(x, z)).toBeLessThanOrEqual(price(x, z - 1) + slack);
        expect(inventory(x, z)).toBeLessThanOrEqual(inventory(x, z - 1) + slack);
      }
    }
  });
});

test("Proposition 3.2: Cov(P, R) ≤ 0 from every stock and state", () => {
  forRandomModels((p) => {
    const equilibrium = solve(randomModel(p));
    const { model, price } = equilibrium;
    const { nodes, weights } = model.harvest.quadrature(15);
    for (const row of denseRows(model.rates.transition)) {
      const mean = (of) => row.reduce((total, mass, z) => total + mass * of(z), 0);
      for (const carried of [0, 0.1, 0.5]) {
        const next = (z) =>
          nodes.reduce((total, y, n) => total + weights[n] * price(carried + y + model.output[z], z), 0);
        expect(mean((z) => next(z) * model.rate[z]) - mean(next) * mean((z) => model.rate[z])).toBeLessThan(
          1e-9,
        );
      }
    }
    expect(moments(equilibrium).conditionalCovariance).toBeLessThan(1e-9);
  });
});

test("Proposition 3.3: lower rates give a higher price rule", () => {
  forRandomModels((p) => {
    const cheap = randomModel(p);
    const dear = randomModel({ ...p, mean: p.mean + 0.03 }, { depreciation: cheap.depreciation });
    const [low, high] = [cheap, dear].map((model) => solve(model));
    for (const z of statesOf(cheap)) {
      expect(high.thresholdPrice(z)).toBeLessThan(low.thresholdPrice(z));
      for (const x of availabilities(2))
        expect(high.price(x, z)).toBeLessThanOrEqual(low.price(x, z) + slack);
    }
  });
});

test("Proposition 3.3 does not hold path by path: at 8% and 0% the prices cross in 27% of periods", {
  tags: "slow",
}, () => {
  const [dear, cheap] = [1.08, 1].map((rate) =>
    simulate(solve(centralCase({ rates: constantRate(rate) })), { periods: 200_000 }),
  );
  expect(dear.output).toEqual(cheap.output);
  expect(dear.price.filter((price, t) => price > cheap.price[t] + 1e-9).length / 200_000).toBeCloseTo(
    0.27,
    2,
  );
});

test("Proposition 3.4: more supply, a lower past rate and a higher present one give a lower price", () => {
  forRandomModels((p) => {
    const { model, price, inventory } = solve(randomModel(p));
    const next = (x, before, now, y) =>
      price(Math.exp(-model.depreciation) * inventory(x, before) + model.output[now] + y, now);
    for (const high of statesOf(model)) {
      for (const low of statesOf(model).slice(0, high + 1)) {
        for (const [x1, x2, y] of [
          [1.1, 1.1, 1],
          [1.4, 1.05, 0.95],
          [1, 0.9, 1.05],
        ]) {
          expect(next(x1, low, high, y)).toBeLessThanOrEqual(next(x2, high, low, y) + slack);
        }
      }
    }
  });
});

test("Proposition 3.5: with output set by the rate, a rise after a fall lowers the price", () => {
  let cases = 0;
  forRandomModels((p) => {
    const model = randomModel(
      { ...p, outputSlope: 1 + p.outputSlope },
      { harvest: discreteHarvest({ values: [1] }) },
    );
    const { availability, rate, price } = simulate(solve(model), { periods: 500 });
    for (let t = 1; t < 499; t++) {
      if (availability[t - 1] > availability[t] || rate[t - 1] < rate[t] || rate[t] > rate[t + 1]) continue;
      if (rate[t] < rate[t + 1]) cases++;
      expect(price[t + 1]).toBeLessThanOrEqual(price[t] + slack);
    }
  });
  expect(cases).toBeGreaterThan(100);
});

test("Proposition C.1: under linear demand the price rule is convex", () => {
  forRandomModels((p) => {
    const { model, price } = solve(randomModel({ ...p, form: "linear" }));
    for (const z of statesOf(model)) {
      for (const x of availabilities(2))
        expect(price(x - 0.02, z) + price(x + 0.02, z) - 2 * price(x, z)).toBeGreaterThan(-slack);
    }
  });
});

test("the iteration reaches the same rule from different first guesses", () => {
  forRandomModels((p) => {
    const model = randomModel(p);
    const usual = solve(model);
    for (const firstGuess of [() => 0, () => 3, (x, z) => (2 + z) / x]) {
      const other = solve(model, { firstGuess });
      for (const x of [0.95, 1.1, 1.6]) expect(other.price(x, 0)).toBeCloseTo(usual.price(x, 0), 6);
    }
  }, 12);
});

test("appendix D: rescaling output and demand together leaves the prices unchanged", () => {
  forRandomModels((p) => {
    const base = { ...p, form: "linear", harvest: "normal", outputSlope: 0 };
    const [shift, scale] = [3 * p.persistence, 20 * p.cv];
    const mean = shift + scale;
    const rescaled = randomModel(base, {
      harvest: truncatedNormal({ mean, cv: (scale * p.cv) / mean }),
      demand: linearDemand({ quantity: mean, elasticity: (p.elasticity * scale) / mean, lowerBound: shift }),
    });
    const [a, b] = [randomModel(base), rescaled].map((model) => simulate(solve(model), { periods: 100 }));
    for (const [t, price] of a.price.entries()) {
      expect(b.price[t]).toBeCloseTo(price, 6);
      expect(b.inventory[t]).toBeCloseTo(scale * a.inventory[t], 6);
    }
  });
});

test("appendix G: when κ(M) + δ < 0 the solver refuses, and the unchecked iteration diverges", () => {
  forRandomModels((p) => {
    const growth = 1.05 + p.margin;
    const rates = markovChain({
      transition: [
        [0.7, 0.3],
        [0.3, 0.7],
      ],
      discount: [growth + p.sd, growth - p.sd],
    });
    const model = randomModel(p, {
      rates,
      demand: isoelasticDemand({ elasticity: p.elasticity }),
      depreciation: 0.02,
      cost: 0,
    });
    expect(() => solve(model)).toThrow("No equilibrium");
    const [early, late] = [100, 400].map((maxIterations) =>
      directSolve(model, {
        grid: gridWithMedian(60, 1e4, 5),
        tolerance: 1e-6,
        maxIterations,
        harvestNodes: 3,
      }),
    );
    expect(late.converged).toBe(false);
    expect(late.prices[0][0]).toBeGreaterThan(10 * early.prices[0][0]);
  }, 8);
});

test("Proposition F.1: an MIT shock lowers the price at once and raises it ever after", () => {
  forRandomModels((p) => {
    const model = randomModel(p, { rates: constantRate(1.02) });
    const { price, warnings } = impulseResponse(solve(model), { availability: 1.4, horizon: 6 });
    expect(warnings.join()).toContain("MIT shock");
    expect(price[0]).toBeLessThan(0);
    expect(price[1]).toBeGreaterThan(0);
    expect(Math.min(...price.slice(2))).toBeGreaterThan(-1e-6);
  });
});
