import { type MarkovChain, withDemandShock } from "@carryover/discretization";
import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { dot, extent, isSame, linearSpace, type Quadrature } from "@carryover/numerics";
import type { Demand } from "./demand.ts";
import { type DiscreteDistribution, discreteLaw } from "./discrete-harvest.ts";
import type { Harvest } from "./harvest.ts";
import { type Market, type MarketOptions, marketDefaults, marketOf } from "./market.ts";

export interface StorageModelOptions extends MarketOptions {
  demand: Demand;
  harvest: Harvest;
  /** The exogenous state Z. */
  rates: MarkovChain;
  /** δ: a stock I becomes e^(−δ)·I a period later. Default 0. */
  depreciation?: number;
  /** k, paid for each unit stored for a period, or any marginal cost that rises with the stock. Default 0. */
  cost?: number | ((stock: number) => number);
  /** α: net output is the harvest less α times economic activity. Default 0. */
  exposure?: number;
  /** A gross annual rate R discounts one period by R^(−1/periodsPerYear). Default 4. */
  periodsPerYear?: number;
  /** ε, an iid factor that multiplies the discount factor. Default none. */
  discountShock?: DiscreteDistribution;
}

/** The model of section 2 of the paper, with M = discount(Z)·ε and Y = output(Z) + harvest. */
export interface StorageModel extends Market {
  readonly demand: Demand;
  readonly harvest: Harvest;
  /** The chain that was given, joined with any demand shock. */
  readonly rates: MarkovChain;
  readonly depreciation: number;
  /** k. It is 0 if the cost was given as a function. */
  readonly cost: number;
  readonly exposure: number;
  readonly periodsPerYear: number;
  /** The gross annual real rate by state. */
  readonly rate: Float64Array;
  /** The mean discount factor on arriving in each state. */
  readonly discount: Float64Array;
  /** What each state adds to the harvest, net of demand from economic activity. */
  readonly output: Float64Array;
  /** ε divided by its mean. @internal */
  readonly discountShock: Quadrature;
  /** e^(−δ). @internal */
  readonly survival: number;
  /** p(b), possibly infinite. @internal */
  readonly priceCap: number;
  /** p⁻¹(0), possibly infinite. @internal */
  readonly satiation: number;
}

export const modelRanges = {
  depreciation: { min: 0, max: 10 },
  cost: { min: 0 },
  exposure: { min: 0 },
  periodsPerYear: { above: 0, max: 366 },
} as const;

/** Names the slip of passing a model's parts, or a promise, where JavaScript cannot. */
export function requireModel(owner: string, model: Pick<StorageModel, "rates" | "discount">): void {
  if (!(model?.rates && model.discount)) throw inputError(`${owner} needs a model from storageModel(…).`);
}

const maxSpike = 1e8;

/** Checks that demand is a usable function wherever net output can fall. */
function checkDemand({
  demand,
  harvest,
  output,
  priceCap,
  satiation,
}: Omit<StorageModel, keyof Market>): void {
  const [least, most] = extent(output);
  const lowest = harvest.lower + least;
  if (lowest < demand.lowerBound || !(demand.price(lowest) < Infinity)) {
    throw inputError(
      `Net output can fall to ${Number(lowest.toPrecision(4))}, and demand needs it above ${demand.lowerBound} with ` +
        "a finite price. Lower the harvest's cv or truncation or the exposure, or use a lognormal harvest.",
    );
  }
  if (!(priceCap > 0))
    throw inputError(`Demand must give a positive price at ${demand.lowerBound}; got ${priceCap}.`);
  const spike = demand.price(lowest) / demand.price(harvest.mean + most);
  if (satiation === Infinity && spike > maxSpike) {
    throw inputError(
      `The worst harvest would multiply the price by ${spike.toExponential(0)}, and beyond ${maxSpike.toExponential(0)} ` +
        "expectations lose their accuracy. Make demand more elastic, or lower the harvest's cv or truncation.",
    );
  }
  const top = Math.min(satiation, 1.01 * (harvest.upper + most) + 0.01);
  if (top <= lowest) return;
  const quantities = linearSpace(lowest, top, 33).subarray(0, 32);
  quantities.forEach((quantity, i) => {
    const price = demand.price(quantity);
    if (!(i === 0 || price < demand.price(quantities[i - 1])) || !Number.isFinite(price)) {
      throw inputError(`Demand must be strictly decreasing, and is not at ${quantity.toPrecision(4)}.`);
    }
    if (!(Math.abs(demand.quantity(price) - quantity) <= 1e-8 * (1 + Math.abs(quantity)))) {
      throw inputError(
        `Demand's quantity function is not the inverse of its price at ${quantity.toPrecision(4)}.`,
      );
    }
  });
}

const discounts = new WeakMap<MarkovChain, Float64Array>();

/** M by state. Models of one chain share it where they can, and with it whatever is worked out from it. */
function discountOf(rates: MarkovChain, periodsPerYear: number, meanShock: number): Float64Array {
  const factors =
    rates.discount ?? (rates.rate as Float64Array).map((gross) => gross ** (-1 / periodsPerYear));
  const [discount, last] = [factors.map((factor) => factor * meanShock), discounts.get(rates)];
  if (last && isSame(discount, last)) return last;
  discounts.set(rates, discount);
  return discount;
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
  const { demand, harvest, depreciation, cost, exposure, periodsPerYear, ...given } = optionsOf(
    "storageModel",
    options,
    {
      demand: undefined,
      harvest: undefined,
      rates: undefined,
      depreciation: 0,
      cost: 0,
      exposure: 0,
      periodsPerYear: 4,
      discountShock: { values: [1] },
      ...marketDefaults,
    },
  );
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
  const model = {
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
  checkDemand(model);
  return modelWith(model, marketOf(given, cost, model, meanShock));
}

class Shape {}

/**
 * A model with some changes. All get one hidden class in V8, whose fields start out fit for any value. Copies by spreading
 * would differ, as would a cost of 0 and one of 0.1, and each new class would undo the kernels' compilation.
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
