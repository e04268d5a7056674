import {
  diagnoseResiduals,
  fitSolver,
  impliedHistory,
  LevelFilter,
  maximumOf,
  observedStates,
  search,
} from "@carryover/fitting";
import {
  findRoot,
  forEachGaussNode,
  normalCdf,
  normalDensity,
  randomStream,
  studentDensity,
  sum,
  withoutKernels,
} from "@carryover/numerics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Likelihood } from "../src/likelihood/likelihood.ts";
import { changed, simulated, wandering } from "./simulated.ts";

const market = {
  demand: { elasticity: -0.04 },
  storage: { depreciation: 0.01, cost: 0.02 },
  rate: { states: 3 },
};

/** The distribution of the first u, as docs/methods/fit.md gives it. */
const firstRelative = { mean: -0.1, sd: 0.3 };

function filterOf(problem, { scenario }, walk, spacing) {
  const { chain, solve } = fitSolver(problem);
  const [states, equilibrium] = [observedStates(problem, chain), solve(scenario)];
  return { states, equilibrium, filter: new LevelFilter(problem, states, equilibrium, walk, spacing) };
}

/**
 * The bootstrap filter: each particle draws a harvest, and is weighed by the step of the level that it then needs.
 * Independent draws would leave the level uncertain by 1%. So the particles are kept in order, and take the normal's
 * quantiles from a shifted Fibonacci lattice (Gerber and Chopin, 2015).
 */
function particleFilter({ prices, scenario }, { model, rule }, states, { drift, scale }) {
  const [count, stride] = [28_657, 17_711];
  const [random, offset] = [randomStream(7), new Float64Array(2)];
  const quantiles = Array.from({ length: count }, (_, i) =>
    findRoot((z) => normalCdf(z) - (i + 0.5) / count, -5, 5, 1e-6),
  );
  let particles = quantiles.map((z) => {
    const price = Math.exp(firstRelative.mean + firstRelative.sd * z);
    return {
      price,
      stock: rule.availabilityAt(price, states[0]).availability - model.demand.quantity(price),
    };
  });
  const terms = [0];
  for (let t = 1; t < prices.length; t++) {
    random.uniforms(offset);
    const moved = particles.map(({ price: before, stock }, i) => {
      const draw = quantiles[(i * stride + Math.floor(offset[1] * count)) % count];
      const availability = model.survival * stock + model.output[states[t]] + 1 + scenario.harvest.cv * draw;
      const price = rule.price(availability, states[t]);
      const step = Math.log(prices[t] / price / (prices[t - 1] / before));
      return {
        price,
        stock: rule.inventory(availability, states[t]),
        weight: studentDensity((step - drift) / scale) / scale,
      };
    });
    moved.sort((a, b) => a.price - b.price);
    const total = sum(moved.map(({ weight }) => weight));
    terms.push(Math.log(total / count / prices[t]));
    let [at, reached] = [0, moved[0].weight];
    particles = moved.map((_, i) => {
      while (reached < ((i + offset[0]) / count) * total && at < count - 1) reached += moved[++at].weight;
      return moved[at];
    });
  }
  const level = prices.at(-1) * Math.exp(-sum(particles.map(({ price }) => Math.log(price))) / count);
  return { terms, level };
}

test.each([0.025, 0.0249])("the filter's kernel agrees with its twin on cells of %f", async (spacing) => {
  const walk = { drift: 0.01, scale: 0.06 };
  const { problem, truth } = await wandering(market, { periods: 30, ...walk });
  const { filter } = filterOf(problem, truth, walk, spacing);
  const [fast, plain] = [filter.run(), withoutKernels(() => filter.run())];
  expect([...fast]).toEqual([...plain].map((term) => expect.closeTo(term, 12)));
});

test("the grid filter agrees with a plain particle filter, with a moving rate and stock-outs", async () => {
  const walk = { drift: 0.01, scale: 0.06 };
  const { problem, truth, path } = await wandering(
    { ...market, storage: { depreciation: 0.08, cost: 0.02 } },
    { periods: 50, ...walk },
  );
  expect(Math.min(...path.inventory)).toBe(0);
  const { filter, equilibrium } = filterOf(problem, truth, walk);
  const plain = particleFilter(problem, equilibrium, path.state, walk);
  const terms = filter.run();
  for (const [t, term] of terms.entries()) expect(Math.abs(term - plain.terms[t])).toBeLessThan(0.01);
  // docs/evidence/fit.md reports 0.004.
  expect(Math.abs(sum(terms) - sum(plain.terms))).toBeLessThan(0.005);
  expect(impliedHistory(problem, truth).level.at(-1) / plain.level).toBeCloseTo(1, 2);
});

test("as the steps vanish, it is the likelihood of a fixed trend, averaged over the unknown first level", async () => {
  const [periods, drift] = [30, 0.004];
  const input = { ...market, activity: { exposure: 0.1, states: 5 } };
  const { problem, truth } = await simulated(input, { periods, growth: drift });
  const { states, equilibrium } = filterOf(problem, truth, { drift, scale: 1 });
  const fixed = new Likelihood(problem, states);
  let average = 0;
  forEachGaussNode({ low: -1.5, high: 1.3, panels: 1000, count: 2 }, (relative, weight) => {
    const middle = Math.log(problem.prices[0]) - relative + (drift * (periods - 1)) / 2;
    const prior = normalDensity((relative - firstRelative.mean) / firstRelative.sd) / firstRelative.sd;
    average += weight * prior * Math.exp(fixed.evaluate(equilibrium, [middle, truth.coefficients[1]]));
  });
  const gaps = [0.05, 0.01, 0.002].map((scale) =>
    Math.abs(sum(new LevelFilter(problem, states, equilibrium, { drift, scale }).run()) - Math.log(average)),
  );
  // As docs/evidence/fit.md reports them.
  expect(gaps).toEqual([expect.closeTo(0.15, 2), expect.closeTo(0.08, 2), expect.closeTo(0.004, 3)]);
});

test("the likelihood follows the unit of prices, and barely moves on a finer grid", async () => {
  const { problem, truth } = await wandering({ ...market, rate: { sd: 0 } }, { periods: 40, scale: 0.05 });
  const positive = (min, max) => fc.double({ min, max, noNaN: true });
  const holds = (elasticity, scale, unit) => {
    const likelihoodOf = (prices, spacing) =>
      sum(
        filterOf(
          { ...problem, prices },
          changed(truth, { "demand.elasticity": elasticity }),
          { drift: 0, scale },
          spacing,
        ).filter.run(),
      );
    const own = likelihoodOf(problem.prices);
    expect(likelihoodOf(problem.prices.map((price) => price * unit))).toBeCloseTo(
      own - 39 * Math.log(unit),
      6,
    );
    expect(Math.abs(likelihoodOf(problem.prices, 0.008) - own)).toBeLessThan(0.1);
  };
  fc.assert(fc.property(positive(-0.1, -0.02), positive(0.03, 0.2), positive(1e-3, 1e6), holds), {
    seed: 1,
    numRuns: 8,
  });
});

describe("on 1,000 simulated quarters", async () => {
  const { problem, problemWith, truth, levels, path } = await wandering(market, {
    periods: 1000,
    drift: -0.003,
    scale: 0.04,
  });
  const covered = (lower, upper, values) =>
    values.filter((value, t) => lower[t] - 1e-9 <= value && value <= upper[t] + 1e-9).length / 1000;

  test("the smoothed level's band covers the truth, and the surprises are standard normals", () => {
    const { hidden, level } = impliedHistory(problem, truth);
    const [lower, upper] = [0.05, 0.95].map(hidden.quantile);
    expect(covered(lower, upper, levels)).toBeGreaterThan(0.84);
    expect(covered(lower, upper, levels)).toBeLessThan(0.96);
    expect(covered(hidden.inventoryAt(lower), hidden.inventoryAt(upper), path.inventory)).toBeGreaterThan(
      0.84,
    );
    const error = (guesses) => sum(levels.map((own, t) => Math.log(guesses[t] / own) ** 2));
    expect(error(level)).toBeLessThan(0.4 * error(problem.prices));
    const { mean, sd, pValues } = diagnoseResiduals(hidden.surprises);
    expect(Math.abs(mean)).toBeLessThan(0.1);
    expect(Math.abs(sd - 1)).toBeLessThan(0.07);
    expect(Math.min(...Object.values(pValues))).toBeGreaterThan(0.001);
  });

  test("the search recovers the steps, the drift and the structure", { tags: "slow" }, () => {
    const free = problemWith({ relativeCost: "estimate" });
    const { estimates, logLikelihood } = maximumOf(free, search(free, 1, undefined, true).flat());
    expect(logLikelihood).toBeGreaterThan(impliedHistory(problem, truth).logLikelihood);
    expect(Math.abs(estimates.step.value / 0.04 - 1)).toBeLessThan(0.25);
    expect(Math.abs(estimates.elasticity.value / -0.04 - 1)).toBeLessThan(0.25);
    expect(Math.abs(estimates.cost.value - 0.02)).toBeLessThan(0.012);
    // The drift's standard error is 0.7% a year.
    expect(Math.abs(estimates.trend.value + 1.2)).toBeLessThan(2.1);
  });
});
