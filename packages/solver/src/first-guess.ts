import { stationaryLaw } from "@carryover/discretization";
import { dot } from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import type { StorageModel } from "./model.ts";
import { closingSeason, seasonAfter, seasonalStocks } from "./seasons.ts";
import { stockScale } from "./storage-grid.ts";

/** A price by availability and state. */
export type PricingRule = (availability: number, state: number) => number;

// Newton's method learns nothing from stocks that are worthless, and would win them back a few at a time. So these
// guesses err on the high side.

/** Inverse demand, held up by a price that falls with the periods that it takes to sell the stock, and with their cost. */
export function coldGuess(model: StorageModel): PricingRule {
  const { demand, harvest, output, rates } = model;
  const usual = harvest.mean + dot(stationaryLaw(rates), output);
  const level = Math.max(0, demand.price(usual));
  const scale = stockScale(model);
  const needed = seasonalStocks(model)[seasonAfter(model, closingSeason(model))];
  return (supply) => {
    const availability = Math.max(supply - needed, Math.min(supply, usual));
    const periods = Math.max(0, availability - usual) / scale;
    return Math.max(demand.price(availability), level / (1 + periods / 20) - 0.7 * model.cost * periods, 0);
  };
}

/** A rule found on a shorter grid, continued beyond its last knot by a hyperbola with the same slope. */
export function continuedGuess(rule: ConsumptionRule): PricingRule {
  const { knots, last, coefficients, model } = rule;
  return (availability, state) => {
    const beyond = availability - knots[last[state]];
    if (!(beyond > 0)) return rule.price(availability, state);
    const consumption = coefficients[4 * last[state]];
    const price = rule.priceOf(consumption);
    const slope = model.demand.slope(consumption, price) * coefficients[4 * last[state] + 1];
    return price > 0 ? price / (1 - (beyond * slope) / price) : 0;
  };
}
