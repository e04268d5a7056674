import {
  asymptoticYield,
  closingSeason,
  costOfLargeStock,
  meanOutput,
  priceOf,
  type StorageModel,
  seasonAfter,
  seasonalStocks,
  stockScale,
} from "@carryover/model";
import { locate } from "@carryover/numerics";
import { storedFormOf } from "../rule/consumption-rule.ts";
import type { PricingRule, Rule } from "../rule/rule.ts";

// These guesses err on the high side. Where a guess makes a stock worthless its derivative is zero, and Newton's method
// would restore the values of such stocks only a few at a time.

/**
 * Rising surpluses over usual output, as far as `most`, and the falling price of each if nothing were uncertain. A
 * surplus is then sold off while its price rises at the cost of carry, and runs out just as that reaches the usual price.
 */
export function certainPrices(
  model: StorageModel,
  most: number,
): { surpluses: Float64Array; prices: number[] } {
  const { demand, survival } = model;
  const cost = costOfLargeStock(model);
  const usual = meanOutput(model);
  const factor = Math.min(survival * Math.exp(-asymptoticYield(model)), 0.9999);
  const [surpluses, prices] = [[0], [Math.max(0, demand.price(usual))]];
  for (let n = 0; prices[n] > 0 && surpluses[n] < most && n < 5000; n++) {
    const price = Math.max(0, factor * prices[n] - cost);
    prices.push(price);
    surpluses.push(Math.min(demand.quantity(price) - usual + surpluses[n] / survival, 2 * most));
  }
  return { surpluses: Float64Array.from(surpluses), prices };
}

/** The guess that a solve starts from: the price under certainty of a somewhat smaller surplus, since uncertainty adds to its worth. */
export function coldGuess(model: StorageModel, top: number): PricingRule {
  const { surpluses, prices } = certainPrices(model, top);
  const [usual, scale] = [meanOutput(model), stockScale(model)];
  const needed = seasonalStocks(model)[seasonAfter(model, closingSeason(model))];
  const last = prices.length - 1;
  return (supply) => {
    const availability = Math.max(supply - needed, Math.min(supply, usual));
    const surplus = Math.max(0, availability - usual - 2 * scale) / 1.3;
    const n = locate(surpluses, surplus);
    const share = n < last ? (surplus - surpluses[n]) / (surpluses[n + 1] - surpluses[n]) : 0;
    return Math.max(
      model.demand.price(availability),
      prices[n] + share * (prices[Math.min(n + 1, last)] - prices[n]),
    );
  };
}

/** A rule found on a shorter grid, continued beyond its last knot by a hyperbola with the same slope. */
export function continuedGuess(rule: Rule): PricingRule {
  const { knots, last, coefficients, model } = storedFormOf(rule);
  return (availability, state) => {
    const beyond = availability - knots[last[state]];
    if (!(beyond > 0)) return rule.price(availability, state);
    const consumption = coefficients[4 * last[state]];
    const price = priceOf(model, consumption);
    const slope = model.demand.slope(consumption, price) * coefficients[4 * last[state] + 1];
    return price > 0 ? price / (1 - (beyond * slope) / price) : 0;
  };
}
