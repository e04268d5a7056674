import { productByRows, type SparseMatrix, sparseProduct } from "@carryover/numerics";
import { type ConsumptionRule, priceAll } from "./consumption-rule.ts";
import type { HarvestRule } from "./harvest-rule.ts";
import type { StorageModel } from "./model.ts";
import { SplitPoints } from "./split-points.ts";

/** States that go through the SIMD product together: several of its strips, and few enough to stay in the cache. */
const batchSize = 60;

/** E f(e^(−δ)·I + Y, z) over the harvest, for each state z and each supply of a rule. A result is valid until the next. */
export class HarvestMeans {
  private readonly model: StorageModel;
  private readonly harvest: HarvestRule;
  /** Prices at the nodes in one state. */
  private readonly prices: Float64Array;
  /** The same for a batch of states. */
  private readonly batch: Float64Array;
  private readonly means: Float64Array;
  private readonly mixing?: SparseMatrix;
  private readonly splits = new SplitPoints();
  private atSplits = new Float64Array(0);

  /** With `mixing`, the states' means are mixed by it. That is done at the nodes, which pays if they are the fewer. */
  constructor(model: StorageModel, harvest: HarvestRule, mixing?: SparseMatrix) {
    const states = model.rates.size;
    this.model = model;
    this.harvest = harvest;
    this.prices = new Float64Array(harvest.nodes.length);
    this.means = new Float64Array(harvest.weights.rows * states);
    this.batch = new Float64Array(harvest.nodes.length * (mixing ? states : Math.min(states, batchSize)));
    this.mixing = mixing;
  }

  ofRule(rule: ConsumptionRule): Float64Array {
    const { prices, harvest } = this;
    return this.average((state) => {
      rule.pricesAlong(harvest.nodes, this.model.output[state], state, prices);
      if (harvest.edges) this.smoothKinks(rule, state);
    });
  }

  /** Replaces the prices in each cell that has a kink by those of their least-squares cubic. */
  private smoothKinks(rule: ConsumptionRule, state: number): void {
    const { splits } = this;
    const output = this.model.output[state];
    splits.count = 0;
    splits.add(this.harvest, rule.kinks(state), output);
    if (this.atSplits.length !== splits.count) this.atSplits = new Float64Array(splits.count);
    rule.pricesAlong(splits.places, output, state, this.atSplits);
    splits.smooth(this.atSplits, this.prices);
  }

  /** Without a function, the price is inverse demand. */
  ofFunction(price: ((availability: number, state: number) => number) | undefined): Float64Array {
    const { prices } = this;
    const { nodes } = this.harvest;
    const { output } = this.model;
    return this.average((state) => {
      for (let q = 0; q < prices.length; q++) prices[q] = nodes[q] + output[state];
      if (!price) priceAll(this.model, prices);
      else for (let q = 0; q < prices.length; q++) prices[q] = price(prices[q], state);
    });
  }

  private average(fillPrices: (state: number) => void): Float64Array {
    const { prices, means, batch, mixing } = this;
    const { weights } = this.harvest;
    const states = this.model.rates.size;
    const most = batch.length / prices.length;
    for (let first = 0; first < states; first += most) {
      const count = Math.min(most, states - first);
      for (let i = 0; i < count; i++) {
        fillPrices(first + i);
        batch.set(prices, i * prices.length);
      }
      if (mixing) sparseProduct(mixing, batch, prices.length, batch);
      productByRows(weights, batch.subarray(0, count * prices.length), means.subarray(first * weights.rows));
    }
    return means;
  }
}
