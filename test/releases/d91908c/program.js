import * as carryover from "carryover";

const process = { mean: 1.0062, persistence: 0.9407, sd: 0.03, states: 11 };
const harvest = carryover.truncatedNormal({ mean: 1, cv: 0.05, truncation: 5 });
const demand = carryover.linearDemand({ elasticity: -0.06, price: 1, quantity: 1, lowerBound: 0 });
const model = carryover.storageModel({
  demand,
  harvest,
  rates: carryover.tauchen(process),
  depreciation: 0.02,
});
const equilibrium = carryover.solve(model);
const longRun = carryover.stationaryDistribution(equilibrium);
const path = carryover.simulate(equilibrium, { periods: 3, seed: 7, burnIn: 10 });

const others = [
  { demand: carryover.isoelasticDemand({ elasticity: -0.3 }), harvest: carryover.lognormal({ cv: 0.1 }) },
  { demand: carryover.customDemand({ price: (quantity) => Math.exp(8 * (1 - quantity)) }), cost: 0.01 },
  { harvest: carryover.discreteHarvest({ values: [0.95, 1, 1.05], probabilities: [0.25, 0.5, 0.25] }) },
  { rates: carryover.rouwenhorst({ ...process, states: 3 }), discountShock: { values: [0.99, 1.01] } },
  {
    rates: carryover.markovChain({
      transition: [
        [0.9, 0.1],
        [0.2, 0.8],
      ],
      rate: [0.99, 1.05],
      output: [0, 0.02],
    }),
    periodsPerYear: 1,
  },
  {
    rates: carryover.demandChain({
      rate: { ...process, states: 5 },
      activity: { persistence: 0.52, sensitivity: 0.95, states: 5 },
    }),
    exposure: 0.2,
  },
].map((changes) => {
  const parts = { demand, harvest, rates: carryover.constantRate(1.02), depreciation: 0.02, ...changes };
  return carryover.solve(carryover.storageModel(parts)).price(1.1, 0);
});

let refusal;
try {
  carryover.solve(carryover.storageModel({ demand, harvest, rates: carryover.constantRate(0.9) }));
} catch (error) {
  refusal = [error instanceof carryover.CarryoverError, error.code, error.exitCode];
}

const scenario = carryover.parseScenario("[rate]\nstates = 11", ["storage.cost=0.01"]);
const paper = carryover.solve(model, { preset: "paper", gridPoints: 50, harvestNodes: 5, tolerance: 1e-5 });

export const answers = {
  exports: Object.fromEntries(Object.entries(carryover).map(([name, value]) => [name, typeof value])),
  chain: { size: model.rates.size, rate: [...model.rate], discount: [...model.discount] },
  asymptoticYield: carryover.asymptoticYield(model),
  rules: [equilibrium.price(1.1, 5), equilibrium.inventory(1.1, 5), equilibrium.thresholdPrice(5)],
  paper: [paper.price(1.1, 5), paper.iterations, paper.grid.length, paper.preset],
  longRun: [longRun.meanAvailability, longRun.availabilityQuantile(0.95), longRun.priceCdf(1)],
  moments: carryover.moments(equilibrium),
  path: Object.fromEntries(Object.entries(path).map(([name, values]) => [name, [...values]])),
  response: carryover.impulseResponse(equilibrium, { shockBp: -50, availability: "25%", horizon: 2 }),
  forward: carryover.forwardCurve(equilibrium, { rate: "75%", horizon: 2 }),
  eulerError: carryover.eulerErrors(equilibrium, { integration: "independent", seed: 2 }),
  others,
  refusal,
  scenario,
  scenarioPrice: (await carryover.solveScenario(scenario)).price(1.1, 5),
};
