import {
  CarryoverError,
  constantRate,
  impulseResponse,
  linearDemand,
  moments,
  parseScenario,
  simulate,
  solve,
  solveScenario,
  storageModel,
  truncatedNormal,
} from "@carryover/api";
import { expect, test } from "vitest";

const parts = {
  demand: linearDemand({ elasticity: -0.1 }),
  harvest: truncatedNormal({ cv: 0.05 }),
  rates: constantRate(1.05),
};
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
  [() => parseScenario("", { "storage.cost": 0.1 }), "must be a list"],
])("a slip gets an error that names it (%#)", (attempt, message) => {
  expect(attempt).toThrow(CarryoverError);
  expect(attempt).toThrow(message);
});
