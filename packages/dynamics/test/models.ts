import { markovChain, rouwenhorst, tauchen } from "@carryover/discretization";
import {
  asymptoticYield,
  discreteHarvest,
  isoelasticDemand,
  linearDemand,
  lognormal,
  storageModel,
  truncatedNormal,
} from "@carryover/model";
import { paperRate } from "@carryover/testing";
import fc from "fast-check";

export const centralCase = (options = {}, rate = {}) =>
  storageModel({
    demand: linearDemand({ elasticity: -0.06 }),
    harvest: truncatedNormal({ cv: 0.05 }),
    rates: tauchen({ ...paperRate, ...rate }),
    depreciation: 0.02,
    ...options,
  });

export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((step) => low + ((high - low) * step) / 1000);

/** Parameters of models with a monotone chain, output that does not fall with the state, and room to spare in κ(M) + δ. */
export const parameters = fc.record({
  form: fc.constantFrom("linear", "isoelastic"),
  elasticity: between(-0.6, -0.1),
  harvest: fc.constantFrom("normal", "lognormal", "discrete"),
  cv: between(0.03, 0.1),
  mean: between(0.96, 1.06),
  persistence: between(0, 0.95),
  sd: between(0.005, 0.04),
  states: fc.integer({ min: 2, max: 6 }),
  outputSlope: fc.oneof(fc.constant(0), between(0, 0.5)),
  margin: between(0.015, 0.1),
  cost: fc.oneof(fc.constant(0), between(0.02, 0.2)),
  periodsPerYear: fc.constantFrom(1, 4),
});

const harvests = {
  normal: (cv) => truncatedNormal({ cv }),
  lognormal: (cv) => lognormal({ cv }),
  discrete: (cv) => discreteHarvest({ values: [1 - 2 * cv, 1, 1 + cv], probabilities: [0.2, 0.4, 0.4] }),
};

/** The model of some parameters. Its depreciation exceeds what existence needs by `margin`. */
export function randomModel(p, changes = {}) {
  const { mean, persistence, sd, states, elasticity } = p;
  const { transition, rate } = rouwenhorst({ mean, persistence, sd, states });
  const output = rate.map((level) => p.outputSlope * (level - p.mean));
  const options = {
    demand: (p.form === "linear" ? linearDemand : isoelasticDemand)({ elasticity }),
    harvest: harvests[p.harvest](p.cv),
    rates: markovChain({ transition, rate, output }),
    cost: p.cost,
    periodsPerYear: p.periodsPerYear,
  };
  const depreciation = Math.max(0, -asymptoticYield(storageModel(options))) + p.margin;
  return storageModel({ ...options, depreciation, ...changes });
}

/** Checks a property on seeded random parameters. */
export const forRandomModels = (check, numRuns = 25) =>
  fc.assert(fc.property(parameters, check), { seed: 1, numRuns, endOnFailure: true });

/** Availabilities from the lowest harvest to well beyond the usual stocks. */
export const availabilities = (top = 3) =>
  Array.from({ length: 120 }, (_, i) => 0.75 + (top - 0.75) * (i / 119) ** 2);
