import {
  demandChain,
  type MarkovChain,
  markovChain,
  rouwenhorst,
  simulatedDemandChain,
  tauchen,
} from "@carryover/discretization";
import {
  discreteHarvest,
  type Equilibrium,
  type Harvest,
  isoelasticDemand,
  linearDemand,
  lognormal,
  type StorageModel,
  solve,
  storageModel,
  truncatedNormal,
} from "@carryover/solver";
import { perPeriodWarnings } from "./per-period.ts";
import type { Scenario, ScenarioInput } from "./scenario.ts";
import { defineScenario } from "./validation.ts";

/** The seed of the authors' simulated chain. */
const paperChainSeed = 123;

async function chainFor({ chain, rate, activity, numerics }: Scenario): Promise<MarkovChain> {
  if (chain) return markovChain(chain);
  if (activity.exposure === 0 || rate.sd === 0 || rate.states === 1) {
    const { method, ...process } = rate;
    return (method === "tauchen" ? tauchen : rouwenhorst)(process);
  }
  if (numerics.preset !== "paper") return demandChain({ rate, activity });
  const simulated = await simulatedDemandChain(rate, activity, paperChainSeed);
  if (rate.states === defineScenario().rate.states && activity.states === undefined) return simulated;
  const ignored =
    "The paper preset's demand chain has a fixed grid, so rate.states and activity.states have no effect.";
  return { ...simulated, warnings: [...simulated.warnings, ignored] };
}

function harvestFor({ harvest }: Scenario): Harvest {
  if (harvest.values)
    return discreteHarvest({ values: harvest.values, probabilities: harvest.probabilities });
  const { distribution, mean, cv, truncation } = harvest;
  return (distribution === "normal" ? truncatedNormal : lognormal)({ mean, cv, truncation });
}

/** The model that a checked scenario describes. It is asynchronous because one chain loads its generator on demand. */
export async function scenarioModel(scenario: Scenario): Promise<StorageModel> {
  const { demand, storage, activity, periodsPerYear, discountShock } = scenario;
  const harvest = harvestFor(scenario);
  const steadyState = {
    elasticity: demand.elasticity,
    price: demand.price,
    quantity: demand.quantity ?? harvest.mean,
  };
  return storageModel({
    demand: demand.form === "linear" ? linearDemand(steadyState) : isoelasticDemand(steadyState),
    harvest,
    rates: await chainFor(scenario),
    ...storage,
    exposure: activity.exposure,
    periodsPerYear,
    discountShock,
  });
}

/**
 * Builds and solves a scenario's model, as the command line does.
 *
 * @example await solveScenario({ storage: { depreciation: 0.03 } })
 */
export async function solveScenario(input: ScenarioInput = {}): Promise<Equilibrium> {
  const scenario = defineScenario(input);
  const model = await scenarioModel(scenario);
  const rates = { ...model.rates, warnings: [...perPeriodWarnings(input), ...model.rates.warnings] };
  return solve({ ...model, rates }, scenario.numerics);
}
