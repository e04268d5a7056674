import { statesByRate, stationaryLaw } from "@carryover/discretization";
import { advice, inputError, message, option, requireInRange } from "@carryover/errors";
import { requireAboveFloor, type StorageModel, seasonIndex } from "@carryover/model";
import { dot, sum } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { baseOf } from "./base-chain.ts";
import { stationaryDistribution } from "./long-run/stationary-distribution.ts";
import { nearest } from "./nearest.ts";
import type { Holding } from "./simulation/path.ts";

/** A value, or a point of its stationary distribution such as `"mean"` or `"25%"`. */
export type Position = number | "mean" | "median" | `${number}%`;

export interface StartOptions {
  /** Default `"mean"`. With seasons, a mean or a percentile is that season's. */
  availability?: Position;
  /** The price, instead of `availability`. The start is then the least availability that gives it. */
  price?: number;
  /** A number is a gross annual rate, and selects the nearest state. Default `"mean"`. */
  rate?: Position;
  /** The state by its number, instead of `rate`. */
  state?: number;
  /** From 1, which is the default. */
  season?: number;
}

export const startDefaults = {
  availability: undefined,
  price: undefined,
  rate: undefined,
  state: undefined,
  season: undefined,
};

export interface StartingPoint {
  availability: number;
  state: number;
  /** The state's gross annual rate. */
  rate: number;
  /** Only where there are seasons. */
  season?: number;
}

export function probabilityOf(name: string, position: string): number {
  const percent = position === "median" ? 50 : Number(/^(.+)%$/.exec(position)?.[1]);
  if (percent > 0 && percent < 100) return percent / 100;
  throw inputError(
    message`${option(name, name)} must be mean, median, a percentile above 0% and below 100%, or a number; got ${JSON.stringify(position)}.`,
  );
}

/** The state at a position of the rate, with the activity and the demand shock that are typical of that rate. */
export function stateAt(model: StorageModel, position: Position): number {
  const { chain, rate, count } = baseOf(model);
  const law = stationaryLaw(chain);
  const { rates, states, second } = statesByRate(chain, rate);
  const massOf = (members: number[]): number => sum(members.map((state) => law[state]));
  let rank: number;
  if (position === "mean" || typeof position === "number") {
    const [min, max] = [rates[0] - 0.005, rates[rates.length - 1] + 0.005].map((end) =>
      Number(end.toFixed(4)),
    );
    const target =
      position === "mean" ? dot(law, rate) : requireInRange("The gross rate", position, { min, max });
    rank = nearest(rates.keys(), (index) => Math.round(1e12 * Math.abs(rates[index] - target)));
  } else {
    let missing = probabilityOf("rate", position) - 1e-12;
    for (rank = 0; rank < rates.length - 1; rank++) {
      missing -= massOf(states[rank]);
      if (missing <= 0) break;
    }
  }
  const typical = sum(states[rank].map((state) => law[state] * second[state])) / massOf(states[rank]);
  return count * nearest(states[rank], (state) => Math.abs(second[state] - typical)) + (count >> 1);
}

function availabilityAt(equilibrium: Equilibrium, position: Position, season: number): number {
  if (typeof position === "number") {
    return requireInRange("availability", position, { above: equilibrium.model.demand.lowerBound });
  }
  if (position === "mean") return stationaryDistribution(equilibrium, season).meanAvailability;
  const probability = probabilityOf("availability", position);
  return stationaryDistribution(equilibrium, season).availabilityQuantile(probability);
}

/** Where a path starts, and what is held at the end of that period. */
export function startingPoint(equilibrium: Equilibrium, options: StartOptions): [StartingPoint, Holding] {
  const { model, seasons } = equilibrium;
  const { price } = options;
  if (options.state !== undefined && options.rate !== undefined)
    throw inputError("Give a rate or a state, not both.");
  if (price !== undefined && options.availability !== undefined)
    throw inputError(message`Give ${option("price")} or ${option("availability")}, not both.`);
  const season = seasonIndex(model, options.season);
  const { grid, rule } = seasons[season];
  const state = options.state ?? stateAt(model, options.rate ?? "mean");
  requireInRange("state", state, { integer: true, min: 0, max: model.rates.size - 1 });
  if (price !== undefined) {
    const cap = model.priceCap < Infinity ? Number(model.priceCap.toPrecision(12)) : undefined;
    requireInRange("price", price, { above: 0, below: cap });
    requireAboveFloor(model, price);
  }
  const availability =
    price === undefined
      ? availabilityAt(equilibrium, options.availability ?? "mean", season + 1)
      : rule.availabilityAt(price, state).availability;
  const top = grid[grid.length - 1];
  const stock = rule.inventory(availability, state);
  if (!(stock <= top)) {
    const given = price === undefined ? `An availability of ${availability}` : `A price of ${price}`;
    const enough = Number((2 * Math.min(availability, 100 * top)).toPrecision(2));
    throw inputError(
      message`${given} leaves more stock than the top of the grid, ${Number(top.toPrecision(4))}. ${advice("gridMax", message`Raise ${option("gridMax")} to about ${enough}.`)}`,
    );
  }
  return [
    { availability, state, rate: model.rate[state], ...(seasons.length > 1 && { season: season + 1 }) },
    { stock, state, season },
  ];
}
