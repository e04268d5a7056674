import {
  demandChain,
  markovChain,
  reducedBasisOf,
  rouwenhorst,
  stationaryLaw,
} from "@carryover/discretization";
import {
  eulerErrors,
  forwardCurve,
  forwardCurves,
  impulseResponse,
  longRunOf,
  moments,
  responseChannels,
  responseVariables,
  stationaryDistribution,
} from "@carryover/dynamics";
import { closingSeason, isoelasticDemand, lognormal, seasonAfter, truncatedNormal } from "@carryover/model";
import { fixedPoint, randomStream, sum, withoutKernels } from "@carryover/numerics";
import { PriceOperator, solve } from "@carryover/solver";
import { paperActivity, paperRate } from "@carryover/testing";
import { expect, test } from "vitest";
import { centralCase, forRandomModels, randomModel } from "./models.ts";

const largestGap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
const withDemand = (states, levels) => ({
  exposure: 0.2,
  rates: demandChain({ rate: { ...paperRate, states }, activity: { ...paperActivity, states: levels } }),
});

/** Successive approximation on the whole chain: no reduced basis, no correction and no acceleration. */
function plainly(map, start, tolerance) {
  const { solution, converged } = fixedPoint({
    map,
    distance: largestGap,
    start,
    tolerance,
    maxIterations: 5000,
    depth: 0,
  });
  expect(converged).toBe(true);
  return solution;
}

/** A chain with no order at all: each state has its own rate and output, and leads to a few others by chance. */
function roughChain(size, stay, seed) {
  const random = randomStream(seed);
  const draws = () => {
    const uniforms = new Float64Array(size);
    random.uniforms(uniforms);
    return uniforms;
  };
  const transition = Array.from({ length: size }, (_, state) => {
    const row = draws().map((u, next) => (next === (state + 1) % size ? 0.2 : u < 0.1 ? 10 * u : 0));
    const total = sum(row);
    return row.map((weight, next) => ((1 - stay) * weight) / total + (next === state ? stay : 0));
  });
  return markovChain({
    transition,
    rate: draws().map((u) => 0.98 + 0.12 * u),
    output: draws().map((u) => 0.06 * u - 0.03),
  });
}

test.each([
  [
    "smooth",
    (p) => rouwenhorst({ mean: 1.03, persistence: p.persistence, sd: p.sd / 2, states: 11 + 2 * p.states }),
  ],
  ["rough", (p) => roughChain(12 + 3 * p.states, p.persistence, p.states)],
])("on %s chains, prices and the distribution are those of plain steps on every state", (_, chainFor) => {
  let reduced = 0;
  forRandomModels((p) => {
    const model = randomModel(p, { rates: chainFor(p), depreciation: p.margin });
    if (reducedBasisOf(model.rates).states.length < model.rates.size) reduced++;
    const equilibrium = solve(model, { gridPoints: 60 });
    const { grid, values } = equilibrium;
    const operator = new PriceOperator(
      model,
      [{ season: 0, grid }],
      model.harvest.continuous ? "cubic" : "linear",
    );
    expect(
      largestGap(
        values,
        plainly((v, out) => operator.step(v, out), operator.closing.of(), 1e-9),
      ),
    ).toBeLessThan(2e-7);

    const [{ operator: transition, masses }] = longRunOf(equilibrium).seasons;
    const held = transition.store(masses);
    const forward = (table, out) => transition.store(transition.arrive(transition.transit(table)), out);
    expect(
      largestGap(held, plainly(forward, transition.concentrated(0, stationaryLaw(model.rates)), 1e-10)),
    ).toBeLessThan(2e-8);
  }, 10);
  expect(reduced).toBeGreaterThan(4);
});

test.each([
  ["seasons", { seasons: [2.4, 1.6, 0, 0], cost: 0.01 }],
  ["a supply response", { supply: { elasticity: 0.3 }, demandShock: { sd: 0.02, states: 3 } }],
  [
    "both, and a floor",
    { seasons: [4, 0, 0, 0], supply: { elasticity: 0.3 }, policy: { floor: 0.9, capacity: 0.2 } },
  ],
])("with %s, prices and the distribution are those of plain steps through the year", (_, options) => {
  const rates = rouwenhorst({ ...paperRate, states: 5 });
  const model = centralCase({ demand: isoelasticDemand({ elasticity: -0.3 }), rates, ...options });
  const equilibrium = solve(model, { gridPoints: 60 });
  const closing = closingSeason(model);
  const layouts = equilibrium.seasons.map(({ grid }, season) => ({ season, grid }));
  const operator = new PriceOperator(model, layouts, "cubic");
  const plain = plainly((v, out) => operator.step(v, out), operator.closing.of(), 1e-8);
  // The plain steps interpolate plans on a wider grid of supplies than the solver's, which is good to five digits.
  expect(largestGap(equilibrium.seasons[closing].values, plain)).toBeLessThan(options.supply ? 1e-4 : 1e-6);

  const { seasons, year } = longRunOf(equilibrium);
  const held = seasons[closing].operator.store(seasons[closing].masses);
  const aYearOn = year.reduce((table, _, period) => {
    const next = year[seasonAfter(model, closing, period)];
    return next.store(next.arrive(next.transit(table)));
  }, held);
  expect(largestGap(held, aYearOn)).toBeLessThan(1e-8);
});

test("independent chains, applied one after the other, give the results of their product", () => {
  const model = centralCase({ demandShock: { sd: 0.02, states: 5 } }, { states: 7, persistence: 0.6 });
  const { transition, rate, output } = model.rates;
  const [factored, whole] = [model, centralCase({ rates: markovChain({ transition, rate, output }) })].map(
    (own) => solve(own),
  );
  expect(largestGap(factored.values, whole.values)).toBeLessThan(1e-7);
  expect(moments(factored).price.autocorrelation).toBeCloseTo(moments(whole).price.autocorrelation, 7);
  expect(withoutKernels(() => solve(model)).values[0]).toBeCloseTo(whole.values[0], 7);
});

test.each([
  ["a shock from one point", {}, { availability: 1.1, rate: "75%" }],
  ["an average over the long run", {}, { availability: "all" }],
  ["an average at one rate", {}, { availability: "all", rate: "25%" }],
  [
    "an announced path",
    { seasons: [2, 0, 2, 0], cost: 0.01 },
    { announce: [0, -100, -100], availability: 2.3 },
  ],
  ["a demand shock", { demandShock: { sd: 0.02, states: 3 } }, { availability: 1.1 }],
  ["a correlated one", { demandShock: { sd: 0.02, states: 3, rateCorrelation: 0.3 } }, { availability: 1.1 }],
])(
  "the speculative channel on a chain without activity is that on the whole chain: %s",
  (_, market, shock) => {
    const options = { ...withDemand(9, 5), ...market };
    const speculationOn = (rates) =>
      responseChannels(solve(centralCase({ ...options, rates })), { ...shock, horizon: 4 }).speculation;
    const lumped = speculationOn(options.rates);
    // An average starts from the exposed economy's distribution, so it is compared on a copy of the chain, which is not lumped.
    const { transition, rate, activity } = options.rates;
    const whole =
      shock.availability === "all"
        ? speculationOn(markovChain({ transition, rate, activity }))
        : impulseResponse(solve(centralCase({ ...options, exposure: 0 })), { ...shock, horizon: 4 });
    expect(Math.abs(whole.price[0])).toBeGreaterThan(0.05);
    expect(largestGap(lumped.price, whole.price)).toBeLessThan(1e-5);
    expect(largestGap(lumped.inventory, whole.inventory)).toBeLessThan(1e-4);
  },
);

test("a season's least stocks are left out, and a failed harvest brings them back", () => {
  const crop = { demand: isoelasticDemand({ elasticity: -0.3 }), seasons: [4, 0, 0, 0], cost: 0.02 };
  const equilibrium = solve(centralCase(crop, { states: 5, sd: 0.01 }));
  const [bottom] = longRunOf(equilibrium).year[0].from.grid;
  expect(bottom).toBeGreaterThan(1.5);
  const failure = { harvestShock: -50, season: 4, horizon: 2 };
  const [exact, sampled] = ["exact", "monte-carlo"].map((method) =>
    impulseResponse(equilibrium, { ...failure, method }),
  );
  expect(exact.baseline.inventory[0] * (1 + exact.inventory[0] / 100)).toBeLessThan(bottom);
  expect(exact.price[2] / sampled.price[2]).toBeCloseTo(1, 2);
  expect(exact.volatility[0] / sampled.volatility[0]).toBeCloseTo(1, 2);
  expect(exact.inventory[2] / sampled.inventory[2]).toBeCloseTo(1, 2);
});

// The expected values are release d91908c's, which iterated on every state.
test.each([
  [
    "the central case",
    () => ({}),
    [1.4933918, 1.0115938, 0.53028212, 1.0417961, 0.2422016, 0.60898623, 3.0147459, 0.12664626, 1.0467062],
    [-1.05746, 0.0285, -0.52675, -1.71511, 1.74549, 1.83983],
  ],
  [
    "the demand channel",
    () => withDemand(101),
    [2.2333357, 1.0144402, 0.3016202, 1.0432346, 0.29025342, 0.73033219, 1.8689003, 0.13100503, 1.0500539],
    [-4.69794, -2.47791, -0.71967, 2.46303, -0.5136, -2.48706],
  ],
  [
    "no depreciation",
    () => ({ ...withDemand(9, 5), depreciation: 0 }),
    [2.0570136, 1.1886227, 0.69345197, 1.0000001, 0.15762832, 0.93999216, 0.94030342, 0.77248231, 0.98647782],
    [-4.07387, -1.77758, -0.05437, 1.85437, -3.6804, -1.77032],
  ],
])(
  "%s keeps its prices and moments to 1e-5, and its responses to 0.001 points",
  (_, options, levels, responses) => {
    const equilibrium = solve(centralCase(options()));
    const { price, inventory } = moments(equilibrium);
    const response = impulseResponse(equilibrium);
    const found = [
      equilibrium.thresholdPrice(0),
      equilibrium.price(1.1, response.start.state),
      equilibrium.price(1.6, equilibrium.model.rates.size - 1),
      price.mean,
      price.cv,
      price.autocorrelation,
      price.skewness,
      inventory.mean,
      forwardCurve(equilibrium).futures[16],
    ];
    for (const [i, value] of found.entries()) expect(Math.abs(value / levels[i] - 1)).toBeLessThan(1e-5);
    const ends = responseVariables.flatMap((variable) => [response[variable][0], response[variable][16]]);
    expect(largestGap(ends, responses)).toBeLessThan(1e-3);
  },
);

test("the central case has an Euler error under 1e-7 on the full chain", () => {
  expect(eulerErrors(solve(centralCase())).max).toBeLessThan(-7);
});

test.each([0.002, 0.005, 0.01, 0.05])(
  "a storage cost of %f is solved on a grid that holds disposal",
  (cost) => {
    const { disposalThreshold } = solve(centralCase({ cost }));
    expect([0, 100].map((state) => disposalThreshold(state) < Infinity)).toEqual([true, true]);
  },
);

test("a result has the same bits whatever was solved before, and the same digits without the kernels", () => {
  const answer = (model) => {
    const equilibrium = solve(model);
    return [...equilibrium.values, moments(equilibrium).price.cv, ...impulseResponse(equilibrium).price];
  };
  const fresh = () => centralCase({ cost: 0.01 }, { states: 31 });
  const first = answer(fresh());
  const model = fresh();
  answer(centralCase({ rates: model.rates, cost: 0.02 }));
  expect(answer(model)).toEqual(first);
  expect(
    largestGap(
      withoutKernels(() => answer(fresh())),
      first,
    ),
  ).toBeLessThan(1e-9);
});

test("leaving out the stocks that are never reached changes no curve, and a glut brings them back", () => {
  const equilibrium = solve(centralCase({}, { states: 21 }));
  expect(longRunOf(equilibrium).seasons[0].operator.from.grid.at(-1)).toBeLessThan(
    0.7 * equilibrium.grid.at(-1),
  );
  // An unusual start makes the other curve use the whole grid too.
  const [alone, beside] = [[{}], [{}, { availability: 2.5 }]].map(
    (starts) => forwardCurves(equilibrium, starts)[0],
  );
  expect(largestGap(alone.futures, beside.futures)).toBeLessThan(1e-8);
  const glut = { harvestShock: 130, horizon: 3 };
  const [exact, sampled] = ["exact", "monte-carlo"].map((method) =>
    impulseResponse(equilibrium, { ...glut, method }),
  );
  expect(exact.warnings).toEqual([]);
  expect(exact.inventory[3] / sampled.inventory[3]).toBeCloseTo(1, 2);
});

test.each([truncatedNormal({ cv: 0.05, truncation: 2 }), lognormal({ cv: 0.2 })])(
  "the tabulated harvest gives the quantiles of the exact one (%#)",
  (harvest) => {
    const equilibrium = solve(centralCase({ harvest }, { sd: 0 }));
    const { availabilityQuantile } = stationaryDistribution(equilibrium);
    const [{ operator, masses }] = longRunOf(equilibrium).seasons;
    const held = operator.store(masses);
    for (const probability of [0.01, 0.5, 0.99]) {
      const quantile = availabilityQuantile(probability);
      const below = held.map(
        (mass, s) => mass * harvest.cdf(quantile - operator.model.survival * operator.from.grid[s]),
      );
      expect(sum(below)).toBeCloseTo(probability, 8);
    }
  },
);
