import { discountingOf, type StorageModel } from "@carryover/model";
import { sparseProduct } from "@carryover/numerics";
import { priceAll } from "../rule/consumption-rule.ts";
import type { NextPrices, PricingRule } from "../rule/rule.ts";
import type { HarvestQuadrature } from "./harvest-quadrature.ts";
import { SplitPoints } from "./split-points.ts";

/** Next period's prices at the nodes of a harvest quadrature. */
export class NodePrices {
  private readonly model: StorageModel;
  private readonly quadrature: Omit<HarvestQuadrature, "weights">;
  private readonly prices: Float64Array;
  private readonly splits = new SplitPoints();
  private atSplits = new Float64Array(0);

  constructor(model: StorageModel, quadrature: Omit<HarvestQuadrature, "weights">) {
    this.model = model;
    this.quadrature = quadrature;
    this.prices = new Float64Array(quadrature.nodes.length);
  }

  /**
   * The prices in one of next period's states, which are valid until the next call. `source` is that period's rule, or a
   * guess at it. Without one, the price is inverse demand.
   */
  inState(state: number, source?: NextPrices): Float64Array {
    if (typeof source === "object") this.followRule(source, state);
    else this.followGuess(source, state);
    return this.prices;
  }

  /** E[M′·P′ | Z] over the next state alone, by today's state and then node. */
  discounted(
    source?: NextPrices,
    out: Float64Array = new Float64Array(this.model.rates.size * this.prices.length),
  ): Float64Array {
    const count = this.prices.length;
    for (let state = 0; state < this.model.rates.size; state++)
      out.set(this.inState(state, source), state * count);
    sparseProduct(discountingOf(this.model), out, count, out);
    return out;
  }

  /** The prices in a cell with a kink are those of their least-squares cubic. */
  private followRule(rule: Exclude<NextPrices, PricingRule>, state: number): void {
    const { splits, quadrature, prices } = this;
    const output = this.model.output[state];
    rule.pricesAlong(quadrature.nodes, output, state, prices);
    if (!quadrature.edges) return;
    splits.count = 0;
    splits.add(quadrature, rule.kinks(state), output);
    if (this.atSplits.length !== splits.count) this.atSplits = new Float64Array(splits.count);
    rule.pricesAlong(splits.places, output, state, this.atSplits);
    splits.smooth(this.atSplits, prices);
  }

  private followGuess(guess: PricingRule | undefined, state: number): void {
    const { prices, model } = this;
    const { nodes } = this.quadrature;
    for (let q = 0; q < prices.length; q++) prices[q] = nodes[q] + model.output[state];
    if (!guess) priceAll(model, prices);
    else for (let q = 0; q < prices.length; q++) prices[q] = guess(prices[q], state);
  }
}
