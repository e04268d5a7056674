import type { StorageModel } from "@carryover/model";
import { productByRows, type SparseMatrix, sparseProduct } from "@carryover/numerics";
import type { PricingRule } from "../acceleration/first-guess.ts";
import { type ConsumptionRule, priceAll } from "../rule/consumption-rule.ts";
import type { HarvestQuadrature } from "./harvest-quadrature.ts";
import { SplitPoints } from "./split-points.ts";

/** States that go through the SIMD product together: several of its strips, and few enough to stay in the cache. */
const batchSize = 60;

/** E f(e^(−δ)·I + Y, z) over the harvest, for each state z and each supply of a rule. A result is valid until the next. */
export class HarvestMeans {
  private readonly model: StorageModel;
  private readonly harvest: HarvestQuadrature;
  /** Prices at the nodes in one state. */
  private readonly prices: Float64Array;
  /** The same for a batch of states. */
  private readonly batch: Float64Array;
  private readonly means: Float64Array;
  private readonly mixing?: SparseMatrix;
  private readonly splits = new SplitPoints();
  private atSplits = new Float64Array(0);

  /** With `mixing`, the states' means are mixed by it. That is done at the nodes, which pays if they are the fewer. */
  constructor(model: StorageModel, harvest: HarvestQuadrature, mixing?: SparseMatrix) {
    const states = model.rates.size;
    this.model = model;
    this.harvest = harvest;
    this.prices = new Float64Array(harvest.nodes.length);
    this.means = new Float64Array(harvest.weights.rows * states);
    this.batch = new Float64Array(harvest.nodes.length * (mixing ? states : Math.min(states, batchSize)));
    this.mixing = mixing;
  }

  /** `source` is the next rule, or a guess at it. Without one, the price is inverse demand. */
  of(source?: ConsumptionRule | PricingRule): Float64Array {
    const { prices, means, batch, mixing } = this;
    const { weights } = this.harvest;
    const states = this.model.rates.size;
    const most = batch.length / prices.length;
    for (let first = 0; first < states; first += most) {
      const count = Math.min(most, states - first);
      for (let i = 0; i < count; i++) {
        if (typeof source === "object") this.followRule(source, first + i);
        else this.followGuess(source, first + i);
        batch.set(prices, i * prices.length);
      }
      if (mixing) sparseProduct(mixing, batch, prices.length, batch);
      productByRows(weights, batch.subarray(0, count * prices.length), means.subarray(first * weights.rows));
    }
    return means;
  }

  /** The prices in a cell with a kink are those of their least-squares cubic. */
  private followRule(rule: ConsumptionRule, state: number): void {
    const { splits, harvest, prices } = this;
    const output = this.model.output[state];
    rule.pricesAlong(harvest.nodes, output, state, prices);
    if (!harvest.edges) return;
    splits.count = 0;
    splits.add(harvest, rule.kinks(state), output);
    if (this.atSplits.length !== splits.count) this.atSplits = new Float64Array(splits.count);
    rule.pricesAlong(splits.places, output, state, this.atSplits);
    splits.smooth(this.atSplits, prices);
  }

  private followGuess(guess: PricingRule | undefined, state: number): void {
    const { prices, model } = this;
    const { nodes } = this.harvest;
    for (let q = 0; q < prices.length; q++) prices[q] = nodes[q] + model.output[state];
    if (!guess) priceAll(model, prices);
    else for (let q = 0; q < prices.length; q++) prices[q] = guess(prices[q], state);
  }
}
