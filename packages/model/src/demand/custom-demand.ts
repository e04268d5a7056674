import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { findRoot } from "@carryover/numerics";
import type { Demand } from "./demand.ts";

export interface CustomDemandOptions {
  /** The inverse demand function: continuous and strictly decreasing. It may be unbounded at `lowerBound`. */
  price: (quantity: number) => number;
  /** Its inverse. Without it the inverse is found numerically, which is slower. */
  quantity?: (price: number) => number;
  /** b, the least possible availability. Default 0. */
  lowerBound?: number;
}

/**
 * An inverse demand function of your own.
 *
 * @example customDemand({ price: (quantity) => Math.exp(8 * (1 - quantity)) })
 */
export function customDemand(options: CustomDemandOptions): Demand {
  const { price, quantity, lowerBound } = optionsOf("customDemand", options, {
    price: undefined,
    quantity: undefined,
    lowerBound: 0,
  });
  if (typeof price !== "function") throw inputError("customDemand needs price, a function of the quantity.");
  requireInRange("lowerBound", lowerBound);

  /** Where the price first falls to `target`. */
  function invert(target: number): number {
    let [low, high] = [0, 1];
    for (; price(lowerBound + high) > target; [low, high] = [high, 2 * high])
      if (high > 1e30) return Infinity;
    if (target > 0) return findRoot((x) => price(x) - target, lowerBound + low, lowerBound + high);
    // The function may stay at zero once it is there, so look for the change of sign rather than for a zero.
    const sated = findRoot((x) => (price(x) > 0 ? 1 : -1), lowerBound + low, lowerBound + high);
    const onlyUnderflows = price(lowerBound + 0.99 * (sated - lowerBound)) < 1e-100;
    return onlyUnderflows ? Infinity : sated;
  }

  function slope(x: number, atX: number): number {
    // One-sided and away from the ends of the curve, beyond which the function need not be defined.
    const step = x > lowerBound ? -1e-7 * (x - lowerBound) : 1e-7;
    return (price(x + step) - atX) / step;
  }

  const inverse = quantity ?? invert;
  return {
    lowerBound,
    price,
    quantity: inverse,
    quantityAll(prices, out, from, to) {
      for (let i = from; i < to; i++) out[i] = inverse(prices[i]);
    },
    priceAll(quantities, satiation) {
      for (let i = 0; i < quantities.length; i++)
        quantities[i] = quantities[i] < satiation ? price(quantities[i]) : 0;
    },
    slope,
    slopeAll(quantities, prices, out, from, to) {
      for (let i = from; i < to; i++) out[i] = slope(quantities[i], prices[i]);
    },
  };
}
