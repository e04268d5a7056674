import {
  CarryoverError,
  constantRate,
  demandChain,
  impulseResponse,
  linearDemand,
  markovChain,
  moments,
  parseScenario,
  simulate,
  solve,
  solveScenario,
  storageModel,
  tauchen,
  truncatedNormal,
} from "@carryover/api";
import { expect, test } from "vitest";

const parts = {
  demand: linearDemand({ elasticity: -0.1 }),
  harvest: truncatedNormal({ cv: 0.05 }),
  rates: constantRate(1.05),
};
const rate = { mean: 1.02, persistence: 0.5, sd: 0.02, states: 9 };
const equilibrium = solve(storageModel(parts));

test.each([
  [
    () => impulseResponse(equilibrium, { shock: 50 }),
    'impulseResponse has no option "shock". Its options are shockBp,',
  ],
  [() => impulseResponse(equilibrium, 50), "takes its options as an object"],
  [() => linearDemand({ elasticity: -0.1, prize: 5 }), 'no option "prize"'],
  [() => storageModel({ ...parts, delta: 0.1 }), 'no option "delta"'],
  [() => solve(equilibrium.model, { gridpoints: 5 }), 'no option "gridpoints"'],
  [() => simulate(equilibrium), "periods must be a whole number"],
  [() => linearDemand(), "elasticity must be a number"],
  [() => solve(parts), "solve needs a model from storageModel"],
  [() => moments(solveScenario({ rate: { sd: 0 } })), "await solveScenario"],
  [
    () => tauchen({ mean: 1.02, rho: 0.9 }),
    'tauchen has no option "rho". Its options are mean, persistence, sd, states.',
  ],
  [() => demandChain({ rate: { mean: 1.02, persistence: 0.9, sd: 0.02 } }), "activity.sensitivity must be"],
  [() => markovChain({ transition: tauchen(rate).transition, rate: [1, 1.1] }), "each of the 9 states"],
  [() => parseScenario("", { "storage.cost": 0.1 }), "must be a list"],
])("a slip gets an error that names it (%#)", (attempt, message) => {
  expect(attempt).toThrow(CarryoverError);
  expect(attempt).toThrow(message);
});

test("options may be null or inherited, nested ones may carry more, and a function without any can be mapped", () => {
  expect(solve(equilibrium.model, null).values).toEqual(equilibrium.values);
  expect(tauchen(Object.create(rate)).size).toBe(9);
  const activity = { persistence: 0.5, sensitivity: 1, exposure: 0.2 };
  expect(demandChain({ rate: { ...rate, method: "tauchen" }, activity }).size).toBeGreaterThan(9);
  expect([equilibrium].map(moments)).toEqual([moments(equilibrium)]);
});

test("a chain can be built on another's transition", () => {
  const chain = tauchen(rate);
  const copy = markovChain({ transition: chain.transition, rate: chain.rate });
  const [a, b] = [chain, copy].map((rates) => solve(storageModel({ ...parts, rates })));
  expect(b.price(1.1, 2)).toBeCloseTo(a.price(1.1, 2), 8);
});
