import {
  demandChain,
  demandShockDefaults,
  type MarkovChain,
  markovChain,
  rouwenhorst,
  simulatedDemandChain,
  tauchen,
} from "@carryover/discretization";
import { CarryoverError, inTermsOf } from "@carryover/errors";
import {
  discreteHarvest,
  type Harvest,
  isoelasticDemand,
  linearDemand,
  lognormal,
  modelWith,
  type StorageModel,
  storageModel,
  truncatedNormal,
} from "@carryover/model";
import { type Equilibrium, requireTractableYear, solve } from "@carryover/solver";
import { keyOfOption } from "./option-keys.ts";
import { perPeriodWarnings } from "./per-period.ts";
import type { Scenario, ScenarioInput } from "./scenario.ts";
import { defineScenario } from "./validation.ts";

/** The seed of the authors' simulated chain. */
const paperChainSeed = 123;

type ChainKeys = Pick<Scenario, "chain" | "rate" | "activity"> & Pick<Scenario["numerics"], "preset">;

const hasDemandChain = ({ chain, rate, activity }: ChainKeys): boolean =>
  !chain && activity.exposure > 0 && rate.sd > 0 && rate.states > 1;

/** The chain under the precise preset. */
function preciseChain(keys: ChainKeys): MarkovChain {
  const { chain, rate, activity } = keys;
  if (chain) return markovChain(chain);
  if (hasDemandChain(keys)) return demandChain({ rate, activity });
  const { method, ...process } = rate;
  return (method === "tauchen" ? tauchen : rouwenhorst)(process);
}

async function chainFor(keys: ChainKeys): Promise<MarkovChain> {
  const { rate, activity, preset } = keys;
  if (preset !== "paper" || !hasDemandChain(keys)) return preciseChain(keys);
  const simulated = await simulatedDemandChain(rate, activity, paperChainSeed);
  if (rate.states === defineScenario().rate.states && activity.states === undefined) return simulated;
  const ignored =
    "The paper preset's demand chain has a fixed grid, so rate.states and activity.states have no effect.";
  return { ...simulated, warnings: [...simulated.warnings, ignored] };
}

function harvestFor(harvest: Scenario["harvest"]): Harvest {
  if (harvest.values)
    return discreteHarvest({ values: harvest.values, probabilities: harvest.probabilities });
  const { distribution, mean, cv, truncation } = harvest;
  return (distribution === "normal" ? truncatedNormal : lognormal)({ mean, cv, truncation });
}

function modelOn(rates: MarkovChain, harvest: Harvest, scenario: Scenario): StorageModel {
  const { demand, storage, activity, periodsPerYear, discountShock, supply, demandShock, policy } = scenario;
  const steadyState = {
    elasticity: demand.elasticity,
    price: demand.price,
    quantity: demand.quantity ?? harvest.mean,
  };
  return storageModel({
    demand: demand.form === "linear" ? linearDemand(steadyState) : isoelasticDemand(steadyState),
    harvest,
    rates,
    ...storage,
    exposure: activity.exposure,
    periodsPerYear,
    discountShock,
    seasons: scenario.harvest.seasons,
    supply: { elasticity: supply?.elasticity ?? 0 },
    demandShock: { ...demandShock, sd: demandShock?.sd ?? 0 },
    policy: { ...policy, floor: policy?.floor ?? 0 },
  });
}

/** A joint chain of more states than this can take a second to build. */
const quickStates = 1000;

/** Refuses a demand shock that would make a market too large to solve, before the time is spent on its joint chain. */
function requireRoomForShock(rates: MarkovChain, harvest: Harvest, scenario: Scenario): void {
  const { demandShock, numerics } = scenario;
  const states = demandShock?.states ?? demandShockDefaults.states;
  if (!demandShock?.sd || rates.size * states <= quickStates || numerics.preset === "paper") return;
  requireTractableYear(modelOn(rates, harvest, { ...scenario, demandShock: undefined }), numerics, states);
}

function keepingLast<Keys, Part>(make: (keys: Keys) => Part): (keys: Keys) => Part {
  let last: { text: string; part: Part } | undefined;
  return (keys) => {
    const text = JSON.stringify(keys);
    if (last?.text !== text) last = { text, part: make(keys) };
    return last.part;
  };
}

/**
 * Builds the models of checked scenarios in turn. Neighbours share a chain or a harvest that they describe alike, and
 * with it all that the solver has worked out from it. It is asynchronous because one chain loads its generator on demand.
 */
export function modelBuilder(): (scenario: Scenario) => Promise<StorageModel> {
  const [chainOf, harvestOf] = [keepingLast(chainFor), keepingLast(harvestFor)];
  return async (scenario) => {
    const { chain, rate, activity, numerics } = scenario;
    const harvest = harvestOf(scenario.harvest);
    const rates = await chainOf({ chain, rate, activity, preset: numerics.preset });
    requireRoomForShock(rates, harvest, scenario);
    return modelOn(rates, harvest, scenario);
  };
}

/**
 * The same for a search, which varies keys such as the elasticity or the exposure and cannot wait for a promise. Every
 * model has the harvest of `base`, and its chain under the precise preset unless another is given.
 */
export function modelFamily(
  base: Scenario,
  chain = preciseChain({ ...base, preset: "precise" }),
): {
  chain: MarkovChain;
  modelOf(scenario: Scenario): StorageModel;
} {
  const harvest = harvestFor(base.harvest);
  return { chain, modelOf: (scenario) => modelOn(chain, harvest, scenario) };
}

/** The model that a checked scenario describes. */
export const scenarioModel = (scenario: Scenario): Promise<StorageModel> => modelBuilder()(scenario);

/**
 * Builds and solves a scenario's model, as the command line does.
 *
 * @example await solveScenario({ storage: { depreciation: 0.03 } })
 */
export async function solveScenario(input: ScenarioInput = {}): Promise<Equilibrium> {
  const scenario = defineScenario(input);
  try {
    const model = await scenarioModel(scenario);
    const rates = { ...model.rates, warnings: [...perPeriodWarnings(input), ...model.rates.warnings] };
    return solve(modelWith(model, { rates }), scenario.numerics);
  } catch (error) {
    throw error instanceof CarryoverError
      ? new CarryoverError(error.code, inTermsOf(error.message, keyOfOption))
      : error;
  }
}
