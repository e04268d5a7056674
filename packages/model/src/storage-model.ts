import { type MarkovChain, withDemandShock } from "@carryover/discretization";
import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { dot } from "@carryover/numerics";
import { type BaseModel, checkDemand, modelRanges, usualPrice } from "./base-model.ts";
import type { Demand } from "./demand/demand.ts";
import { discountOf } from "./discounting.ts";
import {
  type FeatureFields,
  type FeatureOptions,
  featureFields,
  scalesHarvest,
} from "./features/features.ts";
import { type DiscreteDistribution, discreteLaw } from "./harvest/discrete-harvest.ts";
import type { Harvest } from "./harvest/harvest.ts";

export interface StorageModelOptions extends FeatureOptions {
  demand: Demand;
  harvest: Harvest;
  /** The exogenous state Z. */
  rates: MarkovChain;
  /** δ: a stock I becomes e^(−δ)·I a period later. Default 0. */
  depreciation?: number;
  /** α: net output is the harvest less α times economic activity. Default 0. */
  exposure?: number;
  /** A gross annual rate R discounts one period by R^(−1/periodsPerYear). Default 4. */
  periodsPerYear?: number;
  /** ε, an iid factor that multiplies the discount factor. Default none. */
  discountShock?: DiscreteDistribution;
}

/** The model of section 2 of the paper, with whichever features of real markets are on. */
export interface StorageModel extends BaseModel, FeatureFields {
  /**
   * Prices are cut off at that of this consumption, to keep them finite. It matters where a harvest may be nothing,
   * and then only in corners of a grid that the economy does not visit. @internal
   */
  readonly leastConsumption: number;
}

/** Names the slip of passing a model's parts, or a promise, where JavaScript cannot. */
export function requireModel(owner: string, model: Pick<StorageModel, "rates" | "discount">): void {
  if (!(model?.rates && model.discount)) throw inputError(`${owner} needs a model from storageModel(…).`);
}

function leastConsumptionIn(model: BaseModel & FeatureFields): number {
  const { demand, priceCap } = model;
  if (!scalesHarvest(model)) return -Infinity;
  return priceCap < Infinity ? demand.lowerBound : demand.quantity(1e9 * usualPrice(model));
}

/**
 * The competitive storage model with a stochastic discount factor.
 *
 * @example
 * storageModel({
 *   demand: linearDemand({ elasticity: -0.06 }),
 *   harvest: truncatedNormal({ cv: 0.05 }),
 *   rates: tauchen({ mean: 1.0062, persistence: 0.9407, sd: 0.03 }),
 *   depreciation: 0.02,
 * })
 */
export function storageModel(options: StorageModelOptions): StorageModel {
  const given = optionsOf("storageModel", options, {
    demand: undefined,
    harvest: undefined,
    rates: undefined,
    depreciation: 0,
    cost: 0,
    exposure: 0,
    periodsPerYear: 4,
    discountShock: { values: [1] },
    supply: undefined,
    seasons: undefined,
    demandShock: { sd: 0 },
    convenience: undefined,
    workingStock: undefined,
    capacity: undefined,
    policy: undefined,
  });
  const { demand, harvest, depreciation, cost, exposure, periodsPerYear } = given;
  if (!demand?.slope)
    throw inputError("demand must come from linearDemand, isoelasticDemand or customDemand.");
  if (!harvest?.draw)
    throw inputError("harvest must come from truncatedNormal, lognormal or discreteHarvest.");
  if (!given.rates?.transition?.starts) {
    throw inputError("rates must come from tauchen, rouwenhorst, demandChain, constantRate or markovChain.");
  }
  requireInRange("depreciation", depreciation, modelRanges.depreciation);
  const flatCost = typeof cost === "function" ? 0 : requireInRange("cost", cost, modelRanges.cost);
  requireInRange("exposure", exposure, modelRanges.exposure);
  requireInRange("periodsPerYear", periodsPerYear, modelRanges.periodsPerYear);

  const shock = discreteLaw("discountShock", given.discountShock, { above: 0 });
  const meanShock = dot(shock.nodes, shock.weights);
  const rateOf = (chain: MarkovChain): Float64Array =>
    chain.rate ?? Float64Array.from(chain.discount ?? [], (factor) => factor ** -periodsPerYear);
  const rates = withDemandShock(given.rates, rateOf(given.rates), given.demandShock);
  const rate = rateOf(rates);
  const base: BaseModel = {
    demand,
    harvest,
    rates,
    depreciation,
    cost: flatCost,
    exposure,
    periodsPerYear,
    rate,
    discount: discountOf(rates, periodsPerYear, meanShock),
    output: rates.output.map((output, state) => output - exposure * rates.activity[state]),
    discountShock: { nodes: shock.nodes.map((value) => value / meanShock), weights: shock.weights },
    survival: Math.exp(-depreciation),
    priceCap: demand.price(demand.lowerBound),
    satiation: demand.quantity(0),
  };
  checkDemand(base);
  const model = { ...base, ...featureFields(given, base, meanShock) };
  return modelWith(model, { leastConsumption: leastConsumptionIn(model) });
}

class Shape {}

/**
 * A model with some changes. For speed, every model gets the same hidden class in V8, whose fields start out undefined
 * and so accept any value. Copies by spreading would get other classes, as would a cost of 0 and one of 0.1, and each
 * new class would make V8 compile the solver's loops again.
 */
export function modelWith<Base extends object, Changes extends Partial<StorageModel>>(
  model: Base,
  changes: Changes,
): Base & Changes {
  const parts = { ...model, ...changes };
  return Object.assign(
    new Shape(),
    Object.fromEntries(Object.keys(parts).map((key) => [key, undefined])),
    parts,
  );
}
