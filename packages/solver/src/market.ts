import { type DemandShock, stationaryLaw } from "@carryover/discretization";
import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { dot, extent, sum } from "@carryover/numerics";
import type { StorageModel } from "./model.ts";

/** What real markets add to the paper's model. Each is off by default, and they combine freely. */
export interface MarketOptions {
  /** Producers plan a period ahead: the harvest is multiplied by H = (E[M·P·ε]/(M̄·P̄))^elasticity. */
  supply?: { elasticity: number };
  /** A factor on the harvest for each period of the year, with a mean of 1. `[4, 0, 0, 0]` is an annual crop. */
  seasons?: ArrayLike<number>;
  demandShock?: DemandShock;
  /** c: the marginal cost of storing I is k − c·e^(−I/workingStock). Default 0. */
  convenience?: number;
  /** Default: a tenth of the mean harvest. */
  workingStock?: number;
  /** The most that can be stored, in private and public hands together. Default: no limit. */
  capacity?: number;
  /** An agency buys and sells at `floor`, and holds at most `capacity`. */
  policy?: { floor: number; capacity?: number };
}

export const marketDefaults = {
  supply: { elasticity: 0 },
  seasons: undefined,
  demandShock: { sd: 0 },
  convenience: 0,
  workingStock: undefined,
  capacity: Infinity,
  policy: { floor: 0 },
};

export const marketRanges = {
  supplyElasticity: { min: 0, max: 5 },
  season: { min: 0 },
  convenience: { min: 0 },
  workingStock: { above: 0 },
  capacity: { min: 0 },
  floor: { min: 0 },
} as const;

export interface Market {
  /** η. */
  readonly supplyElasticity: number;
  /** The factor on the harvest in each season. A year without seasons is one season, of one period. */
  readonly seasons: readonly number[];
  readonly capacity: number;
  /** The agency's capacity is zero where there is no floor. */
  readonly policy: { readonly floor: number; readonly capacity: number };
  /** k(I), the marginal cost of storage net of any convenience. @internal */
  costAt(stock: number): number;
  /** The part of that which is not paid in cash, as a gain. @internal */
  convenienceAt(stock: number): number;
  /** Whether k(I) depends on the stock. @internal */
  readonly costRises: boolean;
  /** M̄·P̄, the expected revenue at which producers plan the mean harvest. @internal */
  readonly usualRevenue: number;
  /** Prices are cut off below this consumption, which only the unvisited corners of a grid reach. @internal */
  readonly famine: number;
}

type Plain = Omit<StorageModel, keyof Market>;

function checkedSeasons(given: ArrayLike<number> | undefined, { periodsPerYear }: Plain): number[] {
  if (given === undefined) return [1];
  if (given?.length !== periodsPerYear) {
    throw inputError(
      `\`seasons\` must have one factor for each period of the year, but it has ${given?.length ?? "none"} and ` +
        `periodsPerYear is ${periodsPerYear}.`,
    );
  }
  const factors = Array.from(given, (factor, i) =>
    requireInRange(`seasons[${i}]`, factor, marketRanges.season),
  );
  const mean = sum(factors) / factors.length;
  if (Math.abs(mean - 1) > 0.005) {
    throw inputError(
      `\`seasons\` must have a mean of 1; got ${Number(mean.toPrecision(4))}. An annual crop by quarters is [4, 0, 0, 0].`,
    );
  }
  return factors.every((factor) => factor === factors[0]) ? [1] : factors.map((factor) => factor / mean);
}

function checkedCosts(
  cost: number | ((stock: number) => number),
  { convenience, workingStock }: MarketOptions,
  { harvest }: Plain,
): Pick<Market, "costAt" | "convenienceAt" | "costRises"> {
  const gain = requireInRange("convenience", convenience, marketRanges.convenience);
  const scale = workingStock ?? (Math.abs(harvest.mean) / 10 || 0.1);
  requireInRange("workingStock", scale, marketRanges.workingStock);
  const convenienceAt = (stock: number): number => gain * Math.exp(-stock / scale);
  if (typeof cost === "number")
    return { costAt: (stock) => cost - convenienceAt(stock), convenienceAt, costRises: gain > 0 };
  // The first unit may be priceless, as under a logarithmic convenience yield.
  const least = cost(0) === -Infinity ? 1e-4 * scale : 0;
  const costAt = (stock: number): number =>
    requireInRange(`cost(${Number(stock.toPrecision(4))})`, cost(Math.hypot(stock, least))) -
    convenienceAt(stock);
  for (
    let [before, stock] = [0, scale / 1000];
    stock < 1000 * scale;
    [before, stock] = [stock, 1.1 * stock]
  ) {
    if (cost(stock) < cost(before))
      throw inputError(`cost must not fall as stocks rise, and does at ${stock.toPrecision(4)}.`);
  }
  return { costAt, convenienceAt, costRises: true };
}

const checkedCapacity = (name: string, capacity: number): number =>
  capacity === Infinity ? capacity : requireInRange(name, capacity, marketRanges.capacity);

function checkedPolicy(given: MarketOptions["policy"], total: number, { priceCap }: Plain): Market["policy"] {
  const { floor, capacity } = optionsOf("policy", given, { floor: undefined, capacity: total });
  requireInRange("policy.floor", floor, marketRanges.floor);
  if (checkedCapacity("policy.capacity", capacity) > total) {
    throw inputError(
      `policy.capacity is ${capacity}, but \`capacity\` is ${total} for private and public stocks together.`,
    );
  }
  if (floor >= priceCap) {
    throw inputError(
      `policy.floor is ${floor}, but at this demand.elasticity nobody pays ${Number(priceCap.toPrecision(4))} or more.`,
    );
  }
  return floor > 0 && capacity > 0 ? { floor, capacity } : { floor: 0, capacity: 0 };
}

/** P̄. */
export const usualPrice = ({ demand, harvest }: Pick<Plain, "demand" | "harvest">): number =>
  demand.steadyPrice ?? demand.price(harvest.mean);

function usualRevenue(model: Plain, meanShock: number): number {
  const { rates, rate, periodsPerYear, harvest } = model;
  if (!(usualPrice(model) > 0 && harvest.mean > 0 && harvest.lower >= 0))
    throw inputError(
      "supply.elasticity needs a harvest that is never negative, and a positive price at its mean.",
    );
  const [least, most] = extent(rate);
  const meanRate = least === most ? least : dot(stationaryLaw(rates), rate);
  return meanShock * meanRate ** (-1 / periodsPerYear) * usualPrice(model);
}

/** The checked market of a model. `meanShock` is the mean of the iid factor on the discount factor. */
export function marketOf(
  options: MarketOptions & Required<Pick<MarketOptions, "capacity">>,
  cost: number | ((stock: number) => number),
  model: Plain,
  meanShock: number,
): Market {
  const { demand, priceCap } = model;
  const { elasticity } = optionsOf("supply", options.supply, { elasticity: undefined });
  const supplyElasticity = requireInRange("supply.elasticity", elasticity, marketRanges.supplyElasticity);
  const seasons = checkedSeasons(options.seasons, model);
  const capacity = checkedCapacity("capacity", options.capacity);
  const famine = (): number =>
    priceCap < Infinity ? demand.lowerBound : demand.quantity(1e9 * usualPrice(model));
  return {
    supplyElasticity,
    seasons,
    capacity,
    policy: checkedPolicy(options.policy, capacity, model),
    ...checkedCosts(cost, options, model),
    usualRevenue: supplyElasticity > 0 ? usualRevenue(model, meanShock) : 0,
    famine: scalesHarvest({ supplyElasticity, seasons }) ? famine() : -Infinity,
  };
}

/** Whether the harvest is scaled, by season or by plan, so that it is no longer iid. */
export const scalesHarvest = ({
  supplyElasticity,
  seasons,
}: Pick<Market, "supplyElasticity" | "seasons">): boolean => supplyElasticity > 0 || seasons.length > 1;

/** Whether the rules may bend where the usual grid does not expect it. */
export const needsOwnGrid = (market: Market): boolean =>
  scalesHarvest(market) || market.costRises || market.capacity < Infinity || market.policy.floor > 0;

/** The names of the options that take a model beyond the paper's. */
export function extensionsOf(model: StorageModel): string[] {
  return Object.entries({
    "supply.elasticity": model.supplyElasticity > 0,
    "`seasons`": model.seasons.length > 1,
    "demandShock.sd": model.rates.shock !== undefined,
    [model.convenienceAt(0) > 0 ? "`convenience`" : "a cost that depends on the stock"]: model.costRises,
    "`capacity`": model.capacity < Infinity,
    "policy.floor": model.policy.floor > 0,
  }).flatMap(([name, isOn]) => (isOn ? name : []));
}

/** What it costs to store one more unit, once stocks are large. */
export const costOfLargeStock = (model: StorageModel): number =>
  model.costRises ? model.costAt(1000 * Math.abs(model.harvest.mean)) : model.cost;

export const hasStorageCost = (model: StorageModel): boolean => costOfLargeStock(model) > 0;

/** Whether a large enough stock is worthless, so that goods are thrown away even with room to store them. */
export const hasDisposal = (model: StorageModel): boolean =>
  hasStorageCost(model) && model.satiation < Infinity;

/** The price at which a stock of some value is held: the floor is worth its price while the agency has room. */
export const supportedValue = ({ policy }: Market, stock: number, value: number): number =>
  stock < policy.capacity ? Math.max(value, policy.floor) : value;

/** The agency's part of a stock. It has sold all that it had before the price can rise above the floor. */
export const publicPart = ({ policy }: Market, stock: number, price: number): number =>
  price > policy.floor * (1 + 1e-9) ? 0 : Math.min(stock, policy.capacity);
