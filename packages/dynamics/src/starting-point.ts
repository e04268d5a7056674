import { rateLevels, stationaryLaw } from "@carryover/discretization";
import { inputError, requireInRange } from "@carryover/errors";
import { dot, sum } from "@carryover/numerics";
import type { Equilibrium, StorageModel } from "@carryover/solver";
import { nearest } from "./nearest.ts";
import { stationaryDistribution } from "./stationary-distribution.ts";

/** A value, or a point of its stationary distribution such as `"mean"` or `"25%"`. */
export type Position = number | "mean" | "median" | `${number}%`;

export interface StartOptions {
  /** Default `"mean"`. */
  availability?: Position;
  /** A number is a gross annual rate, and selects the nearest state. Default `"mean"`. */
  rate?: Position;
  /** The state by its number, instead of `rate`. */
  state?: number;
}

export const startDefaults = { availability: undefined, rate: undefined, state: undefined };

export interface StartingPoint {
  availability: number;
  state: number;
  /** The state's gross annual rate. */
  rate: number;
}

export function probabilityOf(name: string, position: string): number {
  const percent = position === "median" ? 50 : Number(/^(.+)%$/.exec(position)?.[1]);
  if (percent > 0 && percent < 100) return percent / 100;
  throw inputError(
    `${name} must be mean, median, a percentile above 0% and below 100%, or a number; got ${JSON.stringify(position)}.`,
  );
}

/** The state at a position of the rate, with the activity that is typical of that rate. */
export function stateAt(model: StorageModel, position: Position): number {
  const law = stationaryLaw(model.rates);
  const { rates, states, second } = rateLevels(model.rates, model.rate);
  const massOf = (members: number[]): number => sum(members.map((state) => law[state]));
  let level: number;
  if (position === "mean" || typeof position === "number") {
    const [min, max] = [rates[0] - 0.005, rates[rates.length - 1] + 0.005].map((end) =>
      Number(end.toFixed(4)),
    );
    const target =
      position === "mean" ? dot(law, model.rate) : requireInRange("The gross rate", position, { min, max });
    level = nearest(rates.keys(), (index) => Math.round(1e12 * Math.abs(rates[index] - target)));
  } else {
    let missing = probabilityOf("rate", position) - 1e-12;
    for (level = 0; level < rates.length - 1; level++) {
      missing -= massOf(states[level]);
      if (missing <= 0) break;
    }
  }
  const typical = sum(states[level].map((state) => law[state] * second[state])) / massOf(states[level]);
  return nearest(states[level], (state) => Math.abs(second[state] - typical));
}

function availabilityAt(equilibrium: Equilibrium, position: Position): number {
  if (position === "mean") return stationaryDistribution(equilibrium).meanAvailability;
  if (typeof position === "number") {
    return requireInRange("availability", position, { above: equilibrium.model.demand.lowerBound });
  }
  const probability = probabilityOf("availability", position);
  return stationaryDistribution(equilibrium).availabilityQuantile(probability);
}

export function startingPoint(equilibrium: Equilibrium, options: StartOptions): StartingPoint {
  const { model, grid, rule } = equilibrium;
  if (options.state !== undefined && options.rate !== undefined)
    throw inputError("Give a rate or a state, not both.");
  const state = options.state ?? stateAt(model, options.rate ?? "mean");
  requireInRange("state", state, { integer: true, min: 0, max: model.rates.size - 1 });
  const availability = availabilityAt(equilibrium, options.availability ?? "mean");
  const top = grid[grid.length - 1];
  if (rule.inventory(availability, state) > top) {
    throw inputError(
      `An availability of ${availability} leaves more stock than the top of the grid, ${Number(top.toPrecision(4))}. ` +
        `Raise gridMax to about ${Number((2 * availability).toPrecision(2))}.`,
    );
  }
  return { availability, state, rate: model.rate[state] };
}
