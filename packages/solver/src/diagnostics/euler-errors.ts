import {
  arbitrageBounds,
  consumptionAt,
  plannedScale,
  type StorageModel,
  stockValue,
} from "@carryover/model";
import type { Equilibrium } from "../equilibrium.ts";
import { planAt } from "../solution.ts";
import {
  type ErrorIntegration,
  type Expectations,
  expectationsAt,
  type HeldStocks,
} from "./independent-expectations.ts";

/** Periods of a path, or any other points. Seasons count from 1, which is the default. */
export interface ErrorPoints {
  availability: Float64Array;
  state: ArrayLike<number>;
  season?: ArrayLike<number>;
}

/** |EE| of appendix E.2: the relative gap between consumption and the nearest that arbitrage allows. */
export function storageError(
  model: StorageModel,
  availability: number,
  consumption: number,
  stock: number,
  value: number,
): number {
  const [leastPrice, mostPrice] = arbitrageBounds(model, stock, value, 1e-12 * availability);
  const nearest = Math.max(
    consumptionAt(model, mostPrice),
    Math.min(consumption, consumptionAt(model, leastPrice)),
  );
  const implied = Math.min(nearest, availability);
  if (implied === consumption) return 0;
  // At the price cap consumption is at its lower bound, where a relative error has no meaning.
  return Math.abs(consumption - implied) / (consumption - model.demand.lowerBound || implied - consumption);
}

/** The gap between each plan H and the one that its expected revenue calls for, as a share of the usual harvest. */
export function plantingErrors(
  equilibrium: Equilibrium,
  { season, stocks, states }: HeldStocks,
  { revenue }: Expectations,
): Float64Array {
  const { model } = equilibrium;
  if (!revenue) return new Float64Array(stocks.length);
  return stocks.map((stock, point) => {
    const plan = planAt(model, season, equilibrium.seasons[season], stock, states[point]);
    return Math.abs(plannedScale(model, revenue[point]) - plan);
  });
}

/**
 * The Euler error at each point: the larger of the errors in consumption and in planting that the solution's own
 * prices imply.
 */
export function eulerErrorsAt(
  equilibrium: Equilibrium,
  points: ErrorPoints,
  integration: ErrorIntegration,
): Float64Array {
  const { model, seasons } = equilibrium;
  const errors = new Float64Array(points.availability.length);
  for (const [season, { rule }] of seasons.entries()) {
    const own = [...errors.keys()].filter((point) => (points.season?.[point] ?? 1) === season + 1);
    if (own.length === 0) continue;
    const states = own.map((point) => points.state[point]);
    const stocks = Float64Array.from(own, (point, i) =>
      rule.inventory(points.availability[point], states[i]),
    );
    const expectations = expectationsAt(equilibrium, { season, stocks, states }, integration);
    const inPlanting = plantingErrors(equilibrium, { season, stocks, states }, expectations);
    for (const [i, point] of own.entries()) {
      const availability = points.availability[point];
      const consumption = rule.consumption(availability, states[i]);
      const value = stockValue(model, stocks[i], expectations.price[i]);
      errors[point] = Math.max(
        storageError(model, availability, consumption, stocks[i], value),
        inPlanting[i],
      );
    }
  }
  return errors;
}
