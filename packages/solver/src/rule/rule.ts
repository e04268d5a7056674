import type { StorageModel } from "@carryover/model";

/** A price by availability and state. */
export type PricingRule = (availability: number, state: number) => number;

/**
 * What a market does with its availability in one season, in each state. This is all that code outside the solver may
 * know of a rule. The methods do not check their arguments.
 */
export interface Rule {
  readonly model: StorageModel;
  /** D(x, z) of appendix E. */
  consumption(availability: number, state: number): number;
  /** f(x, z). */
  price(availability: number, state: number): number;
  /** i(x, z). */
  inventory(availability: number, state: number): number;
  /** The same, where consumption is known already: what is neither consumed nor thrown away. */
  inventoryOf(consumption: number, availability: number, state: number): number;
  /** The availability from which the price is zero and the rest is thrown away. It may be infinite. */
  disposalPoint(state: number): number;
  /** The availabilities between which the agency trades at the floor. They are infinite if it never does. */
  floorRange(state: number): [from: number, to: number];
  /** The inverse of the price rule, with its slope ∂x/∂P, for a price between 0 and the cap. At a floor it is the least. */
  availabilityAt(price: number, state: number): { availability: number; slope: number };
  /** The rising availabilities at which the price has a kink: where storage starts, each limit, and disposal. */
  kinks(state: number): number[];
  /** Those, and each point by which the rule's slope has changed by some share: the kinks that later seasons pass on. */
  bends(state: number, share: number): number[];
  /** Fills `out` with the prices at the rising availabilities `nodes` + `shift`, faster than one at a time. */
  pricesAlong(nodes: Float64Array, shift: number, state: number, out: Float64Array): void;
  /** The same for consumption, before it is cut off at satiation. */
  consumptionsAlong(nodes: Float64Array, shift: number, state: number, out: Float64Array): void;
  /** The same for stocks, and for `prices` too if they are given. */
  inventoriesAlong(
    nodes: Float64Array,
    shift: number,
    state: number,
    out: Float64Array,
    prices?: Float64Array,
  ): Float64Array;
}

/** Next period's prices, as a valuation takes them: from a rule, or from a guess at one. */
export type NextPrices = Pick<Rule, "pricesAlong" | "kinks"> | PricingRule;
