import { constantRate, demandChain, rouwenhorst, withoutActivity } from "@carryover/discretization";
import {
  eulerErrors,
  forwardCurve,
  impulseResponse,
  moments,
  responseChannels,
  simulate,
  stationaryDistribution,
} from "@carryover/dynamics";
import {
  arbitrageBounds,
  consumptionAt,
  isoelasticDemand,
  linearDemand,
  lognormal,
  plannedScale,
  stockValue,
  storageModel,
  truncatedNormal,
} from "@carryover/model";
import { findRoot, forEachGaussNode, forEachInRow, sum } from "@carryover/numerics";
import { solve } from "@carryover/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { between } from "./models.ts";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const mean = (values) => sum(values) / values.length;

const markets = fc.record({
  form: fc.constantFrom(linearDemand, isoelasticDemand),
  elasticity: between(-0.5, -0.08),
  harvest: fc.constantFrom(truncatedNormal, lognormal),
  cv: between(0.03, 0.09),
  states: fc.integer({ min: 1, max: 3 }),
  depreciation: between(0.005, 0.05),
  cost: fc.oneof(fc.constant(0), between(0.005, 0.04)),
  supply: sometimes(between(0.02, 0.6)),
  seasons: sometimes(fc.constantFrom([4, 0, 0, 0], [0, 1, 3, 0], [2, 0], [0.7, 1.3], [1.6, 1.2, 0.6, 0.6])),
  shock: sometimes(
    fc.record({ sd: between(0.005, 0.04), persistence: between(0, 0.9), link: between(-0.6, 0.6) }),
  ),
  convenience: sometimes(fc.record({ convenience: between(0.01, 0.2), workingStock: between(0.02, 0.3) })),
  room: sometimes(between(0.03, 0.4)),
  policy: sometimes(fc.record({ floor: between(0.8, 1.05), capacity: between(0.005, 0.3) })),
});

function marketModel(p) {
  // Warehouses must hold what a season needs, and `room` beyond that.
  const needed = p.seasons ? Math.max(...p.seasons) - 1 + (p.seasons[0] === 1.6 ? 0.2 : 0) : 0;
  const capacity = p.room === undefined ? undefined : needed + p.room;
  return storageModel({
    demand: p.form({ elasticity: p.elasticity }),
    harvest: p.harvest({ cv: p.cv }),
    rates: rouwenhorst({ mean: 1.03, persistence: 0.9, sd: p.states > 1 ? 0.025 : 0, states: p.states }),
    depreciation: p.depreciation,
    cost: p.cost,
    periodsPerYear: p.seasons?.length ?? 4,
    seasons: p.seasons,
    supply: p.supply && { elasticity: p.supply },
    demandShock: p.shock && {
      sd: p.shock.sd,
      persistence: p.shock.persistence,
      rateCorrelation: p.states > 1 ? p.shock.link : 0,
      states: 3,
    },
    ...p.convenience,
    capacity,
    policy: p.policy && {
      floor: p.policy.floor,
      capacity: Math.min(p.policy.capacity, capacity ?? Infinity),
    },
  });
}

/** E[M·P′] and E[M·P′·ε] from one period of a path, by brute force through the public rules. */
function expectations({ model, price }, path, t) {
  const { harvest, rates, discount, output, seasons } = model;
  const season = 1 + ((t + 1) % seasons.length);
  const planned = path.plannedOutput?.[t] ?? seasons[season - 1];
  const totals = [0, 0];
  const add = (size, weight) =>
    forEachInRow(rates.transition, path.state[t], (next, chance) => {
      const supply = Math.exp(-model.depreciation) * path.inventory[t] + planned * size + output[next];
      const worth = weight * chance * discount[next] * price(supply, next, season);
      totals[0] += worth;
      totals[1] += worth * size;
    });
  if (seasons[season - 1] === 0) add(1, 1);
  else {
    forEachGaussNode({ low: harvest.lower, high: harvest.upper, panels: 250, count: 3 }, (size, weight) =>
      add(size, weight * harvest.continuous.density(size)),
    );
  }
  return { worth: totals[0], revenue: totals[1], plan: planned / seasons[season - 1] };
}

test("any combination of features keeps its accounts, and leaves no profit in storing or planting", {
  tags: "slow",
}, () => {
  const check = (p) => {
    const model = marketModel(p);
    const { demand, capacity, policy } = model;
    const equilibrium = solve(model);
    const path = simulate(equilibrium, { periods: 400 });
    const { price, inventory, availability } = path;
    for (let t = 1; t < 400; t++) {
      const gap = availability[t] - Math.exp(-p.depreciation) * inventory[t - 1] - path.output[t];
      const disposal = availability[t] - inventory[t] - demand.quantity(price[t]);
      const isSound =
        Math.abs(gap) < 1e-12 &&
        (price[t] > 0 ? Math.abs(disposal) < 1e-10 : disposal > -1e-10) &&
        inventory[t] <= capacity + 1e-12 &&
        (price[t] > policy.floor - 1e-10 || path.publicStock[t] > policy.capacity - 1e-10);
      if (!isSound) expect.fail(`Period ${t} breaks the accounts or a limit.`);
    }

    for (let t = 0; t < 400; t += 25) {
      const { worth, revenue, plan } = expectations(equilibrium, path, t);
      const gain = p.convenience
        ? p.convenience.convenience * Math.exp(-inventory[t] / p.convenience.workingStock)
        : 0;
      const value = Math.exp(-p.depreciation) * worth - p.cost + gain;
      // The solver's kernels against the model's plain period.
      const [least, most] = arbitrageBounds(
        model,
        inventory[t],
        stockValue(model, inventory[t], worth),
        1e-10,
      );
      const consumption = consumptionAt(model, price[t]);
      expect(consumption / consumptionAt(model, least)).toBeLessThan(1 + 1e-5);
      expect(consumptionAt(model, most) / consumption).toBeLessThan(1 + 1e-5);
      if (Number.isFinite(plan)) expect(Math.abs(plannedScale(model, revenue) - plan)).toBeLessThan(2e-5);
      // In consumption, by how much the price is above the stock's value.
      const premium = demand.quantity(Math.max(value, 1e-12)) / demand.quantity(price[t]) - 1;
      if (inventory[t] < capacity - 1e-10) expect(premium).toBeGreaterThan(-1e-5);
      if (inventory[t] - (path.publicStock?.[t] ?? 0) > 1e-10) expect(premium).toBeLessThan(1e-5);
      if (p.supply && Number.isFinite(plan))
        expect(Math.abs((revenue / 1.03 ** (-1 / model.periodsPerYear)) ** p.supply - plan)).toBeLessThan(
          2e-5,
        );
    }
    expect(eulerErrors(equilibrium).max).toBeLessThan(-5);
  };
  fc.assert(fc.property(markets, check), { seed: 1, numRuns: 16, endOnFailure: true });
});

const moving = rouwenhorst({ mean: 1.02, persistence: 0.9, sd: 0.025, states: 3 });
const market = (options) =>
  storageModel({
    demand: linearDemand({ elasticity: -0.1 }),
    harvest: truncatedNormal({ cv: 0.05 }),
    rates: moving,
    depreciation: 0.02,
    ...options,
  });

const everything = {
  seasons: [0, 1, 3, 0],
  supply: { elasticity: 0.3 },
  demandShock: { sd: 0.02, rateCorrelation: 0.4, states: 3 },
  cost: 0.01,
  convenience: 0.05,
  capacity: 2.6,
  policy: { floor: 1.15, capacity: 0.15 },
};
const ofEverything = solve(market(everything));

test("the narrow flat stretch that a floor leaves is found in the seasons before it", {
  tags: "slow",
}, () => {
  const p = {
    form: isoelasticDemand,
    elasticity: -0.36,
    harvest: lognormal,
    cv: 0.069,
    states: 2,
    depreciation: 0.0233,
    cost: 0.0132,
    seasons: [0, 1, 3, 0],
    shock: { sd: 0.0135, persistence: 0.61, link: 0.41 },
    convenience: { convenience: 0.0733, workingStock: 0.117 },
    policy: { floor: 0.903, capacity: 0.179 },
  };
  expect(eulerErrors(solve(marketModel(p))).max).toBeLessThan(-5);
});

test("moments and quantiles of every season are those of a long path", { tags: "slow" }, () => {
  const path = simulate(ofEverything, { periods: 400_000 });
  const exact = moments(ofEverything);
  expect(exact.policy.meanStock).toBeGreaterThan(0.01);
  const discounted = path.price.map(
    (_, t) => Math.exp(-0.02) * path.discount[t + 1] * path.price[t + 1] || 0,
  );
  const costs = path.publicStock.map((held, t) => held * (path.price[t] + 0.01 - discounted[t]));
  for (const own of [exact, ...exact.seasons]) {
    const share = (values, of = Number) => {
      const step = own.season ? 4 : 1;
      let total = 0;
      for (let t = (own.season ?? 1) - 1; t < values.length; t += step) total += of(values[t]);
      return (step * total) / values.length;
    };
    const distribution = stationaryDistribution(ofEverything, own.season);
    const quartile = distribution.availabilityQuantile(0.2);
    const pairs = [
      [own.price.mean, share(path.price)],
      [own.inventory.mean, share(path.inventory)],
      [own.stockoutProbability, share(path.inventory, (stock) => stock === 0)],
      [own.plannedOutput.mean, share(path.plannedOutput)],
      [own.policy.meanStock, share(path.publicStock)],
      [10 * own.policy.meanCost, 10 * share(costs)],
      [own.fullStorageProbability, share(path.inventory, (stock) => stock > 2.6 - 1e-9)],
      [own.policy.failureProbability, share(path.price, (price) => price < 1.15 - 1e-9)],
      [distribution.meanAvailability, share(path.availability)],
      [0.2, share(path.availability, (availability) => availability <= quartile)],
      [distribution.priceCdf(1.15), share(path.price, (price) => price <= 1.15 + 1e-9)],
    ];
    for (const [found, sampled] of pairs) expect(Math.abs(found - sampled)).toBeLessThan(0.005);
  }
  // The crop year's two harvests are planned in seasons 1 and 2.
  const plans = Array.from({ length: 100_000 }, (_, year) =>
    sum(path.plannedOutput.subarray(4 * year, 4 * year + 4)),
  );
  const planned = mean(plans);
  const sd = Math.sqrt(mean(plans.map((plan) => (plan - planned) ** 2)));
  expect(exact.plannedOutput.yearly.mean / planned).toBeCloseTo(1, 3);
  expect(exact.plannedOutput.yearly.sd / sd).toBeCloseTo(1, 1.7);
  expect(exact.cropYear).toMatchObject({
    closingSeason: 1,
    stockoutProbability: exact.seasons[0].stockoutProbability,
  });
});

test.each([
  [{ harvestShock: -10, season: 1 }, ofEverything],
  [{ shockBp: 200, season: 4 }, solve(market({ seasons: [0, 1, 3, 0], supply: { elasticity: 0.3 } }))],
  [{ shockBp: 400 }, solve(market({ rates: constantRate(1.02), supply: { elasticity: 0.5 } }))],
])(
  "the transition operators give the responses and expected prices of simulated paths, for %j",
  (shock, equilibrium) => {
    const exact = impulseResponse(equilibrium, { ...shock, horizon: 3 });
    const sampled = impulseResponse(equilibrium, {
      ...shock,
      horizon: 3,
      method: "monte-carlo",
      paths: 20_000,
    });
    expect(Object.keys(sampled.baseline)).toEqual(Object.keys(exact.baseline));
    for (const [name, errors] of Object.entries(sampled.standardErrors)) {
      for (const [t, error] of errors.entries()) {
        if (exact.tinyBaseline[name]?.includes(t)) continue;
        expect(Math.abs(sampled[name][t] - exact[name][t])).toBeLessThan(4 * error + 1e-3);
      }
    }
    const { expectedSpot } = forwardCurve(equilibrium, { season: shock.season, horizon: 4 });
    for (const [t, price] of sampled.baseline.price.entries()) {
      expect(expectedSpot[t + 1] / price).toBeCloseTo(1, 2);
      expect(exact.baseline.price[t]).toBeCloseTo(expectedSpot[t + 1], 6);
    }
    expect(Math.abs(exact.price[0])).toBeGreaterThan(0.1);
  },
);

test("sampling says when it has to add variance to a demand shock", () => {
  const warningsOf = (shock) =>
    impulseResponse(ofEverything, {
      ...shock,
      horizon: 0,
      method: "monte-carlo",
      paths: 100,
    }).warnings.join();
  expect(warningsOf({ demandShock: 1 })).toContain("adds variance");
  expect(warningsOf({ harvestShock: 1 })).not.toContain("adds variance");
});

const numbersOf = (equilibrium) => {
  const { price, inventory, stockoutProbability } = moments(equilibrium);
  const response = impulseResponse(equilibrium, { horizon: 4 });
  const prices = [0.9, 1.1, 1.4].map((x) => equilibrium.price(x, response.start.state));
  return [...prices, price.cv, price.autocorrelation, inventory.mean, stockoutProbability, ...response.price];
};

test.each([
  [{ supply: { elasticity: 0 } }, { supply: { elasticity: 1e-9 } }],
  [{ seasons: [1, 1, 1, 1] }, { seasons: [1 + 1e-9, 1, 1, 1 - 1e-9] }],
  [{ demandShock: { sd: 0, rateCorrelation: 0.5 } }, { demandShock: { sd: 1e-9, states: 3 } }],
  [{ convenience: 0, workingStock: 0.2 }, { cost: () => 0 }],
  [{ capacity: Infinity }, { capacity: 1000 }],
  [{ policy: { floor: 1, capacity: 0 } }, { policy: { floor: 1e-9 } }],
])("%j changes no bit, and the feature's own code tends to the same numbers", (neutral, nearly) => {
  const plain = numbersOf(solve(market()));
  expect(numbersOf(solve(market(neutral)))).toEqual(plain);
  expect(solve(market(neutral), { preset: "paper" }).values).toEqual(
    solve(market(), { preset: "paper" }).values,
  );
  expect(numbersOf(solve(market(nearly)))).toEqual(plain.map((value) => expect.closeTo(value, 4)));
  expect(() => solve(market(nearly), { preset: "paper" })).toThrow(/paper's model only, and this one has/);
});

test("a cost of one's own gives what the convenience yield's formula does", () => {
  const own = solve(market({ cost: (stock) => 0.01 - 0.15 * Math.exp(-stock / 0.1) }));
  const built = solve(market({ cost: 0.01, convenience: 0.15 }));
  expect(numbersOf(own)).toEqual(numbersOf(built).map((value) => expect.closeTo(value, 9)));
  const { inventory, forward } = forwardCurve(built, { availability: "10%" });
  expect(inventory).toBeGreaterThan(0.01);
  expect(forward[1]).toBeLessThan(forward[0]);
  const logarithmic = solve(market({ cost: (stock) => 0.05 + 0.02 * Math.log(stock) }));
  expect(eulerErrors(logarithmic).p95).toBeLessThan(-5);
  expect(() => market({ cost: (stock) => -stock })).toThrow(/must not fall/);
  expect(() => solve(market({ cost: () => Number.NaN }))).toThrow(/cost\(\d+\) must be a number/);
});

test("demand that moves with the rate turns their correlation positive, though a pure rate shock still lowers the price", () => {
  const rates = rouwenhorst({ mean: 1.02, persistence: 0.9, sd: 0.025, states: 7 });
  const [apart, linked] = [0, 0.8].map((rateCorrelation) =>
    solve(market({ rates, demandShock: { sd: 0.03, rateCorrelation } })),
  );
  expect(moments(apart).priceRateCorrelation).toBeLessThan(0);
  expect(moments(linked).priceRateCorrelation).toBeGreaterThan(0.3);
  const [toRate, toDemand] = [{}, { demandShock: 1 }].map((shock) => impulseResponse(linked, shock));
  expect(toRate).toMatchObject({ shockBp: expect.closeTo(100, 0), demandShock: expect.closeTo(0, 1) });
  expect(toRate.price[0]).toBeLessThan(-0.3);
  expect(toDemand).toMatchObject({ shockBp: 0, demandShock: expect.closeTo(1, 1) });
  expect(toDemand.price[0]).toBeGreaterThan(1);
});

test.each([0.5, 0.95, 1])(
  "at a correlation of %d a rate shock is still pure, and about as strong as with none",
  (link) => {
    const rates = rouwenhorst({ mean: 1.02, persistence: 0.9, sd: 0.025, states: 5 });
    const [apart, linked] = [0, link].map((rateCorrelation) =>
      impulseResponse(solve(market({ rates, demandShock: { sd: 0.03, rateCorrelation } }))),
    );
    expect(linked).toMatchObject({ demandShock: expect.closeTo(0, 1), warnings: [] });
    expect(linked.price[0] / apart.price[0]).toBeCloseTo(1, 1);
  },
);

test("the channels add up, and each is the difference that shutting it off makes", () => {
  const rates = demandChain({
    rate: { mean: 1.02, persistence: 0.9, sd: 0.025, states: 5 },
    activity: { persistence: 0.5, sensitivity: 0.95, states: 3 },
  });
  const supply = { elasticity: 0.2 };
  // An economy without exposure needs no activity, and has a state for each rate.
  const { chain, groups } = withoutActivity(rates);
  const [neither, withDemand, withSupply, both] = [
    { rates: chain },
    { rates, exposure: 0.2 },
    { rates: chain, supply },
    { rates, exposure: 0.2, supply },
  ].map((options) => solve(market(options)));
  const { availability, state } = impulseResponse(both).start;
  const startIn = ({ model }) => ({ availability, state: model.exposure > 0 ? state : groups[state] });
  const price = (equilibrium) => impulseResponse(equilibrium, startIn(equilibrium)).price;
  const channels = responseChannels(both);
  expect(channels.speculation.price).toEqual(price(neither));
  expect(channels.total.price).toEqual(price(both));
  const alone = [withDemand, withSupply].map((one) => responseChannels(one, startIn(one)));
  for (const [t, total] of channels.total.price.entries()) {
    const { speculation, demand, supply: planting, interaction } = channels;
    expect(speculation.price[t] + demand.price[t] + planting.price[t]).toBeCloseTo(total, 12);
    expect(demand.price[t] - interaction.price[t] / 2).toBeCloseTo(alone[0].demand.price[t], 12);
    expect(planting.price[t] - interaction.price[t] / 2).toBeCloseTo(alone[1].supply.price[t], 12);
    expect([alone[0].supply.price[t], alone[1].demand.price[t]]).toEqual([0, 0]);
  }
  expect(channels.demand.price[0]).toBeLessThan(0);
  expect(channels.supply.price[2]).toBeGreaterThan(0);
  expect(impulseResponse(withSupply).plannedOutput[0]).toBeLessThan(0);
});

test("at a constant rate, an unforeseen rise cuts that period's planting as the planters' own condition says", () => {
  // With no room to store, the price is inverse demand, so H solves H = (M·E[p(H·ε)·ε]/M̄)^η.
  const equilibrium = solve(
    market({
      rates: constantRate(1.02),
      supply: { elasticity: 0.5 },
      capacity: 0,
      harvest: truncatedNormal({ cv: 0.01 }),
    }),
  );
  const plan = (ratio) => findRoot((h) => (ratio * (11 - 10 * h * 1.0001)) ** 0.5 - h, 0.9, 1.05);
  const { plannedOutput, price } = impulseResponse(equilibrium, { shockBp: 400, horizon: 2 });
  const expected = 100 * (plan((1.06 / 1.02) ** -0.25) / plan(1) - 1);
  expect(plannedOutput).toEqual([expected, 0, 0].map((value) => expect.closeTo(value, 5)));
  expect(price[1]).toBeCloseTo(-10 * expected, 2);
});

test("a start may be given by its price", () => {
  for (const price of [1.1, 1.15, 1.6]) {
    expect(forwardCurve(ofEverything, { price, season: 2, horizon: 1 }).expectedSpot[0]).toBeCloseTo(
      price,
      10,
    );
  }
  expect(() => forwardCurve(ofEverything, { price: 11 })).toThrow(/price must be .* below 11/);
  expect(() => forwardCurve(ofEverything, { price: 1, availability: 1 })).toThrow(/not both/);
  expect(() => forwardCurve(solve(market()), { price: 1e-6 })).toThrow(
    /A price of 0.000001 leaves more stock/,
  );
  expect(() => forwardCurve(solve(market({ policy: { floor: 0.9 } })), { price: 0.8 })).toThrow(
    /never falls below/,
  );
});

test("existence is checked where it is known, and what does not converge is an error", () => {
  const dear = { rates: constantRate(0.97), depreciation: 0 };
  expect(() => solve(market({ ...dear, convenience: 0.1, supply: { elasticity: 0.2 } }))).toThrow(
    /No equilibrium exists/,
  );
  expect(solve(market({ ...dear, capacity: 0.2 })).warnings.join()).toMatch(/The capacity makes up for it/);
  expect(() => solve(market({ depreciation: 0, policy: { floor: 1.01 } }))).toThrow(/grow for ever/);
  // Below the price that clears the market, a floor is as bad if negative rates make its promise worth more than that.
  const swinging = rouwenhorst({ mean: 1.006, persistence: 0.95, sd: 0.03, states: 5 });
  expect(() => solve(market({ rates: swinging, depreciation: 0, policy: { floor: 0.95 } }))).toThrow(
    /grow for ever/,
  );
  const starving = {
    demand: isoelasticDemand({ elasticity: -0.2 }),
    seasons: [4, 0, 0, 0],
    capacity: 0,
  };
  expect(() => solve(market(starving))).toThrow(/nothing to consume in season 2: a `capacity` of 0/);
  expect(() => solve(market(everything), { maxIterations: 4 })).toThrow(/did not converge/);
});
