import { discountingOf, type StorageModel } from "@carryover/model";
import { isIdentity, productByRows, sparseProduct } from "@carryover/numerics";
import type { NextPrices } from "../rule/rule.ts";
import type { HarvestQuadrature } from "./harvest-quadrature.ts";
import { NodePrices } from "./node-prices.ts";

/** States that go through the SIMD product together: several of its strips, and few enough to stay in the cache. */
const batchSize = 60;

/**
 * E[M′·f(supply + output(Z′), Z′) | Z], by today's state and then row of a harvest quadrature. The harvest and the state
 * are independent, so the expectation is two matrix products, which may be taken in either order.
 */
export class ExpectedPrices {
  private readonly model: StorageModel;
  private readonly quadrature: HarvestQuadrature;
  private readonly nodePrices: NodePrices;
  /** Whether the product over states comes first. That pays where the nodes are fewer than the rows. */
  private readonly statesFirst: boolean;
  /** Prices at the nodes, for all states or for a batch of them. */
  private readonly atNodes: Float64Array;
  /** Their means over the harvest. */
  private readonly means: Float64Array;

  constructor(model: StorageModel, quadrature: HarvestQuadrature, statesFirst: boolean) {
    const states = model.rates.size;
    this.model = model;
    this.quadrature = quadrature;
    this.nodePrices = new NodePrices(model, quadrature);
    this.statesFirst = statesFirst;
    const kept = isIdentity(quadrature.weights) ? 0 : states;
    this.atNodes = new Float64Array(
      quadrature.nodes.length * (statesFirst ? kept : Math.min(kept, batchSize)),
    );
    this.means = new Float64Array(quadrature.weights.rows * (statesFirst ? states : kept));
  }

  /** The expectations if next period's prices follow `source`. Without `out`, which only `statesFirst` allows, they are valid until the next call. */
  of(source: NextPrices | undefined, out = this.means): Float64Array {
    const { model, nodePrices, atNodes, means } = this;
    const { weights, nodes } = this.quadrature;
    // Where each supply is certain there is nothing to integrate.
    if (isIdentity(weights)) return nodePrices.discounted(source, out);
    if (this.statesFirst) {
      productByRows(weights, nodePrices.discounted(source, atNodes), out);
      return out;
    }
    for (let first = 0; first < model.rates.size; first += batchSize) {
      const count = Math.min(batchSize, model.rates.size - first);
      for (let i = 0; i < count; i++) atNodes.set(nodePrices.inState(first + i, source), i * nodes.length);
      productByRows(weights, atNodes.subarray(0, count * nodes.length), means.subarray(first * weights.rows));
    }
    sparseProduct(discountingOf(model), means, weights.rows, out);
    return out;
  }
}
