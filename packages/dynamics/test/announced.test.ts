import { constantRate, demandChain, rouwenhorst } from "@carryover/discretization";
import { impulseResponse, maturityResponses, responseChannels, simulate } from "@carryover/dynamics";
import { discreteHarvest, linearDemand, storageModel, truncatedNormal } from "@carryover/model";
import { dot, findRoot, vectorTimes } from "@carryover/numerics";
import { solve } from "@carryover/solver";
import { expect, test } from "vitest";

const moving = rouwenhorst({ mean: 1.01, persistence: 0.9, sd: 0.025, states: 5 });
const market = (options, elasticity = -0.1) =>
  storageModel({
    demand: linearDemand({ elasticity }),
    harvest: truncatedNormal({ cv: 0.05 }),
    rates: moving,
    depreciation: 0.02,
    ...options,
  });
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

const plain = solve(market({}, -0.06));
const planting = solve(market({ supply: { elasticity: 0.1 } }));
const crop = solve(market({ seasons: [0, 3, 1, 0], supply: { elasticity: 0.2 }, cost: 0.02 }));
const withActivity = demandChain({
  rate: { mean: 1.01, persistence: 0.9, sd: 0.025, states: 5 },
  activity: { persistence: 0.5, sensitivity: 0.95, states: 3 },
});
const exposed = solve(market({ rates: withActivity, exposure: 0.2 }));

// The expected values are an independent solver's.
test.each([
  [plain, 1.2, [-100, -100, -100, -100], [0.808, 0.557, 0.309, 0.07, -0.159, -0.141]],
  [plain, 1.2, [0, 0, 0, 0, -100, -100, -100, -100], [0.504, 0.504, 0.505, 0.512, 0.529, 0.316]],
  [planting, 1.1, [50, 100, 100], [-0.321, -0.203, -0.001, 0.177, 0.122, 0.086]],
  [
    solve(market({ cost: 0.01, convenience: 0.15, workingStock: 0.1 })),
    1.2,
    [0, 0, 200, 200],
    [-0.552, -0.572, -0.61, -0.18, 0.253, 0.212],
  ],
])("an announced path has its reference responses (%#)", (equilibrium, availability, announce, expected) => {
  const response = impulseResponse(equilibrium, { announce, availability, horizon: 5 });
  expect(response).toMatchObject({ announced: announce, shockBp: 0, warnings: [] });
  for (const [t, percent] of expected.entries())
    expect(Math.abs(response.price[t] - percent)).toBeLessThan(0.01);
});

test("a path of zeros gives zeros, and the response to a tiny path is in proportion to it", () => {
  for (const equilibrium of [crop, exposed]) {
    const priceUnder = (size) =>
      impulseResponse(equilibrium, { announce: [0, size, size], horizon: 3 }).price;
    expect(priceUnder(0)).toEqual([0, 0, 0, 0]);
    expect(priceUnder(0.01).map((percent) => 100 * percent)).toEqual(near(priceUnder(1), 4));
  }
});

test.each([plain, planting])(
  "announcing the expected path of a small shock gives that shock's response (%#)",
  (equilibrium) => {
    const announce = Array.from({ length: 80 }, (_, t) => 10 * 0.9 ** (t + 1));
    const [announced, surprise] = [{ announce }, { shockBp: 10 }].map((shock) =>
      impulseResponse(equilibrium, { ...shock, horizon: 8 }),
    );
    // The chain's states are 250 bp apart, so its shock is a small chance of a large move, and second-order terms remain.
    for (const [t, percent] of surprise.price.entries())
      expect(Math.abs(announced.price[t] - percent)).toBeLessThan(0.05 * Math.abs(surprise.price[0]));
  },
);

test("one period at a constant rate is the shock of appendix F", () => {
  const equilibrium = solve(market({ rates: constantRate(1.02), harvest: discreteHarvest({ values: [1] }) }));
  const { price } = impulseResponse(equilibrium, { announce: [300], availability: 1.3, horizon: 3 });
  expect(price).toEqual(impulseResponse(equilibrium, { shockBp: 300, availability: 1.3, horizon: 3 }).price);
  // With a certain harvest, T_h f* at one availability is the root of one equation.
  const { survival, demand } = equilibrium.model;
  const x = survival * equilibrium.inventory(1.3, 0) + 1;
  const stock = findRoot(
    (held) => survival * 1.05 ** -0.25 * equilibrium.price(survival * held + 1, 0) - demand.price(x - held),
    0,
    0.5,
  );
  expect(price[0]).toBeCloseTo(100 * (demand.price(x - stock) / equilibrium.price(x, 0) - 1), 3);
});

test("with no room to store, a cut moves the price through activity alone, and outlasts its path", () => {
  const { price, baseline } = impulseResponse(
    solve(market({ rates: withActivity, exposure: 0.2, capacity: 0 }, -0.5)),
    { announce: [0, -100], horizon: 4 },
  );
  const rises = price.map((percent, t) => (percent / 100) * baseline.price[t]);
  expect(rises).toEqual(
    near(
      [0, 0, 1, 0.5, 0.25].map((left) => (left * 0.2 * 0.95 * 0.01) / 0.5),
      7,
    ),
  );
});

test.each([
  [crop, { season: 1, announce: [0, 200, 200, -100] }],
  [exposed, { announce: [0, 0, -100] }],
])("the exact responses to a path are those of simulated paths (%#)", (equilibrium, shock) => {
  const [exact, sampled] = [{}, { method: "monte-carlo", paths: 10_000 }].map((method) =>
    impulseResponse(equilibrium, { ...shock, ...method, horizon: 4 }),
  );
  for (const name of ["price", "inventory"]) {
    for (const [t, error] of sampled.standardErrors[name].entries())
      expect(Math.abs(sampled[name][t] - exact[name][t])).toBeLessThan(4 * error + 1e-3);
  }
});

test("planters who hear of a much higher rate plan as their own condition says", () => {
  const equilibrium = solve(
    market({ rates: constantRate(1.02), periodsPerYear: 1, supply: { elasticity: 1 }, capacity: 0 }, -2),
  );
  const plan = (ratio) =>
    findRoot((h) => ratio * (1.5 - 0.5 * h * (1 + equilibrium.model.harvest.sd ** 2)) - h, 0.5, 1.5);
  const { plannedOutput } = impulseResponse(equilibrium, { announce: [0, 2000], horizon: 2 });
  expect(plannedOutput).toEqual(near([0, 100 * (plan(1.02 / 1.22) / plan(1) - 1), 0], 4));
});

test.each([
  [plain, {}],
  [crop, { season: 3, availability: "all" }],
  [exposed, { availability: "25%" }],
])("each maturity's response is that of announcing it alone (%#)", (equilibrium, start) => {
  const { maturities, price } = maturityResponses(equilibrium, { ...start, horizon: 6 });
  expect(maturities).toEqual([1, 2, 3, 4, 5, 6]);
  for (const maturity of [1, 2, 5]) {
    const announce = [...new Array(maturity - 1).fill(0), 100];
    expect(price[maturity - 1]).toBeCloseTo(
      impulseResponse(equilibrium, { ...start, announce, horizon: 0 }).price[0],
      6,
    );
  }
});

test("a tight market does not look past its next stock-out", () => {
  const [tight, slack] = ["10%", "90%"].map(
    (availability) => maturityResponses(crop, { season: 3, availability, horizon: 6 }).price,
  );
  // Today is season 4, and stocks run out in season 1, a period later.
  expect(tight[0]).toBeLessThan(-0.1);
  expect(tight.slice(1)).toEqual(near([0, 0, 0, 0, 0], 6));
  expect(slack[3]).toBeLessThan(-0.02);
});

test.each([[{}], [{ state: 1 }]])(
  "the average over the long run is that of simulated starts, given %j",
  (given) => {
    const average = impulseResponse(crop, {
      ...given,
      season: 3,
      availability: "all",
      harvestShock: 0,
      shockBp: 100,
      horizon: 1,
    });
    const path = simulate(crop, { periods: 80_000 });
    const { rates, survival, rate } = crop.model;
    const totals = [0, 0];
    let count = 0;
    for (let t = 2; t < path.state.length; t += 4) {
      if (given.state !== undefined && path.state[t] !== given.state) continue;
      count++;
      const law = vectorTimes(
        rate.map((_, state) => Number(state === path.state[t])),
        rates.transition,
      );
      // No harvest follows season 3. The shock moves two fifths of each state's mass to the next, 250 bp higher.
      const prices = rate.map((_, state) => crop.price(survival * path.inventory[t], state, 4));
      totals[0] += dot(law, prices);
      totals[1] += dot(
        law,
        prices.map((price, state) => 0.6 * price + 0.4 * prices[Math.min(state + 1, 4)]),
      );
    }
    expect(average.start.isAverage).toBe(true);
    expect(average.baseline.price[0] / (totals[0] / count)).toBeCloseTo(1, 1.7);
    expect(average.price[0] / (100 * (totals[1] / totals[0] - 1))).toBeCloseTo(1, 1);
    expect(average.warnings.join()).not.toContain("kink");
  },
);

test("the channels of an averaged path start from one distribution, and add up", () => {
  const options = { announce: [100, 100], availability: "all", horizon: 2 };
  const { speculation, demand, total } = responseChannels(exposed, options);
  expect(total.price).toEqual(impulseResponse(exposed, options).price);
  expect(speculation.price.map((points, t) => points + demand.price[t])).toEqual(near(total.price, 10));
  // The economy without the demand channel holds other stocks in its own long run.
  const own = impulseResponse(solve(market({ rates: withActivity })), options).price[0];
  expect(speculation.price[0]).not.toBeCloseTo(own, 3);
  expect(speculation.price[0] / own).toBeCloseTo(1, 0.7);
});

const asPaper = solve(market(), { preset: "paper" });

test.each([
  [() => impulseResponse(asPaper, { announce: [100] }), /paper preset does not offer it/],
  [() => impulseResponse(asPaper, { availability: "all" }), /paper preset does not offer it/],
  [() => maturityResponses(asPaper), /paper preset does not offer it/],
  [() => impulseResponse(plain, { announce: new Array(201).fill(1) }), /201 periods, and the limit is 200/],
  [() => impulseResponse(plain, { announce: [0, -9700] }), /takes the gross rate to zero/],
  [() => impulseResponse(plain, { announce: [] }), /must be a list of basis points/],
  [() => impulseResponse(plain, { announce: [1, Number.NaN] }), /Period 2 of .* must be a number/],
  [() => impulseResponse(plain, { availability: "all", method: "monte-carlo" }), /must be exact/],
  [() => impulseResponse(plain, { availability: "all", price: 1 }), /not both/],
  [() => maturityResponses(plain, { horizon: 0 }), /horizon must be/],
])("what cannot be answered is refused (%#)", (attempt, message) => {
  expect(attempt).toThrow(message);
});
