import { type SparseMatrix, scaleColumns, sparseProduct, transposeDense } from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import { forEachSplitNode, type HarvestRule, nodesPerCell, splitCells } from "./harvest-rule.ts";
import type { StorageModel } from "./model.ts";

/** Prices at the rising nodes in one state, found by walking the knots once. Writes every `step`-th entry of `out`. */
function pricesAtNodes(
  rule: ConsumptionRule,
  state: number,
  nodes: Float64Array,
  out: Float64Array,
  step: number,
): void {
  const { knots } = rule;
  const output = rule.model.output[state];
  const last = rule.last[state];
  let knot = state * rule.stride;
  for (let q = 0; q < nodes.length; q++) {
    const availability = nodes[q] + output;
    while (knot < last && knots[knot + 1] <= availability) knot++;
    out[q * step + state] = rule.priceOf(rule.consumptionFrom(knot, availability));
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
  /** Prices by node and then next state. */
  private readonly prices: Float64Array;
  /** Mean prices by stock and then next state, and transposed. */
  private readonly byStock: Float64Array;
  private readonly byState: Float64Array;

  constructor(model: StorageModel, harvest: HarvestRule) {
    const { rates, discount, survival } = model;
    this.model = model;
    this.harvest = harvest;
    this.discounting = scaleColumns(
      rates.transition,
      discount.map((factor) => survival * factor),
    );
    this.prices = new Float64Array(harvest.nodes.length * rates.size);
    this.byStock = new Float64Array(harvest.weights.rows * rates.size);
    this.byState = new Float64Array(this.byStock.length);
  }

  ofRule(rule: ConsumptionRule, out: Float64Array): void {
    const { prices, harvest } = this;
    const states = this.model.rates.size;
    for (let state = 0; state < states; state++) {
      pricesAtNodes(rule, state, harvest.nodes, prices, states);
      if (!harvest.edges) continue;
      const output = this.model.output[state];
      for (const { cell, breaks } of splitCells(
        harvest,
        rule.kinks(state).map((kink) => kink - output),
      )) {
        const first = cell * nodesPerCell * states + state;
        for (let q = 0; q < nodesPerCell; q++) prices[first + q * states] = 0;
        forEachSplitNode(breaks, (node, shares) => {
          const price = rule.price(node + output, state);
          for (let q = 0; q < nodesPerCell; q++) prices[first + q * states] += shares[q] * price;
        });
      }
    }
    this.discount(out);
  }

  ofFunction(price: (availability: number, state: number) => number, out: Float64Array): void {
    const { rates, output } = this.model;
    this.harvest.nodes.forEach((node, q) => {
      for (let state = 0; state < rates.size; state++) {
        this.prices[q * rates.size + state] = price(node + output[state], state);
      }
    });
    this.discount(out);
  }

  private discount(out: Float64Array): void {
    const { rates, cost } = this.model;
    const stocks = this.harvest.weights.rows;
    sparseProduct(this.harvest.weights, this.prices, rates.size, this.byStock);
    transposeDense(this.byStock, stocks, rates.size, this.byState);
    sparseProduct(this.discounting, this.byState, stocks, out);
    if (cost > 0) for (let i = 0; i < out.length; i++) out[i] -= cost;
  }
}
