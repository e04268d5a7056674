import {
  type SparseMatrix,
  scaleColumns,
  sparseProduct,
  timesVector,
  transposeDense,
} from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import { forEachSplitNode, type HarvestRule, nodesPerCell, splitCells } from "./harvest-rule.ts";
import type { MeanPrices } from "./linear-means.ts";
import type { StorageModel } from "./model.ts";

/** Replaces the prices in each cell that has a kink by those of their least-squares cubic. */
function smoothKinks(rule: ConsumptionRule, harvest: HarvestRule, state: number, prices: Float64Array): void {
  const output = rule.model.output[state];
  const [stockout, disposal] = rule.kinks(state);
  for (const { cell, breaks } of splitCells(harvest, [stockout - output, disposal - output])) {
    const first = cell * nodesPerCell;
    for (let q = 0; q < nodesPerCell; q++) prices[first + q] = 0;
    forEachSplitNode(breaks, (node, shares) => {
      const price = rule.price(node + output, state);
      for (let q = 0; q < nodesPerCell; q++) prices[first + q] += shares[q] * price;
    });
  }
}

/**
 * The value of stocks under a pricing rule f: e^(−δ)·E[M·f(e^(−δ)·I + Y, Z′) | Z] − k, for each state and grid stock.
 * The expectation is factored: over the harvest once for each next state, and then over next states by a product.
 */
export class Valuation {
  private readonly model: StorageModel;
  private readonly harvest: HarvestRule;
  private readonly discounting: SparseMatrix;
  /** Prices at the nodes in one state. */
  private readonly prices: Float64Array;
  /** Mean prices by next state and then stock. */
  private readonly means: Float64Array;
  /** Where each node serves many stocks, all states go through one SIMD product, laid out by node or stock first. */
  private readonly together?: { prices: Float64Array; means: Float64Array };

  constructor(model: StorageModel, harvest: HarvestRule) {
    const { rates, discount, survival } = model;
    this.model = model;
    this.harvest = harvest;
    this.discounting = scaleColumns(
      rates.transition,
      discount.map((factor) => survival * factor),
    );
    this.prices = new Float64Array(harvest.nodes.length);
    this.means = new Float64Array(harvest.weights.rows * rates.size);
    this.together = harvest.edges && {
      prices: new Float64Array(harvest.nodes.length * rates.size),
      means: this.means.slice(),
    };
  }

  ofRule(rule: ConsumptionRule, out: Float64Array): void {
    const { prices, harvest } = this;
    this.average((state) => {
      rule.pricesAlong(harvest.nodes, this.model.output[state], state, prices);
      if (harvest.edges) smoothKinks(rule, harvest, state, prices);
    });
    this.discount(out);
  }

  /** For a kernel that goes from the values of stocks straight to the mean prices. */
  ofMeans(meanPrices: MeanPrices, values: Float64Array, out: Float64Array): void {
    meanPrices(values, this.means);
    this.discount(out);
  }

  /** Without a function, the price is inverse demand. */
  ofFunction(price: ((availability: number, state: number) => number) | undefined, out: Float64Array): void {
    const { prices } = this;
    const { nodes } = this.harvest;
    const { demand, output, satiation } = this.model;
    this.average((state) => {
      for (let q = 0; q < prices.length; q++) prices[q] = nodes[q] + output[state];
      if (!price) demand.priceAll(prices, satiation);
      else for (let q = 0; q < prices.length; q++) prices[q] = price(prices[q], state);
    });
    this.discount(out);
  }

  private average(fillPrices: (state: number) => void): void {
    const { prices, means, together } = this;
    const { weights } = this.harvest;
    const [states, stocks] = [this.model.rates.size, weights.rows];
    for (let state = 0; state < states; state++) {
      fillPrices(state);
      if (together) setColumn(together.prices, states, state, prices);
      else timesVector(weights, prices, means.subarray(state * stocks));
    }
    if (!together) return;
    sparseProduct(weights, together.prices, states, together.means);
    transposeDense(together.means, stocks, states, means);
  }

  private discount(out: Float64Array): void {
    const { cost } = this.model;
    sparseProduct(this.discounting, this.means, this.harvest.weights.rows, out);
    if (cost > 0) for (let i = 0; i < out.length; i++) out[i] -= cost;
  }
}

function setColumn(matrix: Float64Array, width: number, column: number, values: Float64Array): void {
  for (let row = 0; row < values.length; row++) matrix[row * width + column] = values[row];
}
