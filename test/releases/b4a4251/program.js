import * as carryover from "carryover";

const model = carryover.storageModel({
  demand: carryover.isoelasticDemand({ elasticity: -0.3 }),
  harvest: carryover.truncatedNormal({ cv: 0.06 }),
  rates: carryover.rouwenhorst({ mean: 1.03, persistence: 0.8, sd: 0.02, states: 3 }),
  periodsPerYear: 2,
  seasons: [2, 0],
  supply: { elasticity: 0.2 },
  demandShock: { sd: 0.02, persistence: 0.7, states: 3 },
  cost: (stock) => 0.02 + 0.01 * stock,
  capacity: 1.5,
  policy: { floor: 0.9, capacity: 0.1 },
});
const market = carryover.solve(model);

const quarters = Array.from({ length: 48 }, (_, t) => t);
const { rates, ...estimate } = carryover.estimateRate({
  yields: quarters.map((t) => 4 + 2 * Math.sin(t / 5) + 0.5 * Math.sin(t * t)),
  cpi: { start: "2001Q1", values: quarters.map((t) => 100 * 1.005 ** t) },
  start: "2001Q1",
  expectations: "lagged",
});

const plain = await carryover.solveScenario({
  demand: { elasticity: -0.1 },
  storage: { depreciation: 0, cost: 0.02 },
  rate: { mean: 1.02, sd: 0 },
});
const prices = [...carryover.simulate(plain, { periods: 40, seed: 5 }).price];
const search = { rates: 1.02, relativeCost: 0.02, starts: 1 };

export const answers = {
  exports: Object.fromEntries(Object.entries(carryover).map(([name, value]) => [name, typeof value])),
  rules: [
    market.price(2.1, 4, 1),
    market.inventory(1.1, 4, 2),
    market.plannedOutput(1.1, 4, 2),
    market.publicStock(1.3, 4, 2),
    market.thresholdPrice(4, 2),
  ],
  longRun: carryover.stationaryDistribution(market, 2).meanAvailability,
  moments: carryover.moments(market),
  channels: carryover.responseChannels(market, { season: 1, availability: 2.1, state: 4, horizon: 1 }),
  channelsFromMean: carryover.responseChannels(market, { horizon: 1 }),
  estimate: { ...estimate, rates: { start: rates.start, values: [...rates.values] } },
  fit: await carryover.fit({ prices, ...search, trend: "none" }),
  forecast: await carryover.forecast({
    prices: prices.map((price, t) => price * Math.exp(0.3 * Math.sin(t / 7))),
    start: "2001Q1",
    ...search,
    horizon: 2,
  }),
};
