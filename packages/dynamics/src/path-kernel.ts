import { locate, sparseProduct } from "@carryover/numerics";
import type { ConsumptionRule, Equilibrium } from "@carryover/solver";

const knotBuckets = 512;
const volatilityPoints = 128;

/** The standard deviation of the next price by state, at stocks that are evenly spaced in their square root. */
function volatilityByQuadrature({ model, rule, grid, preset, harvestNodes }: Equilibrium): Float64Array {
  const { nodes, weights } = model.harvest.quadrature(preset === "paper" ? harvestNodes : 40);
  const width = 2 * (volatilityPoints + 1);
  const powers = new Float64Array(model.rates.size * width);
  for (let state = 0; state < model.rates.size; state++) {
    for (let i = 0; i <= volatilityPoints; i++) {
      const base = model.survival * grid[grid.length - 1] * (i / volatilityPoints) ** 2 + model.output[state];
      for (let n = 0; n < nodes.length; n++) {
        const price = rule.price(base + nodes[n], state);
        powers[state * width + 2 * i] += weights[n] * price;
        powers[state * width + 2 * i + 1] += weights[n] * price * price;
      }
    }
  }
  const means = new Float64Array(powers.length);
  sparseProduct(model.rates.transition, powers, width, means);
  return new Float64Array(means.length / 2).map((_, i) =>
    Math.sqrt(Math.max(0, means[2 * i + 1] - means[2 * i] ** 2)),
  );
}

/** Moves many paths through one period. Tables replace the searches that would otherwise take most of the time. */
export class PathKernel {
  private readonly rule: ConsumptionRule;
  private readonly top: number;
  private readonly volatility: Float64Array;
  /** For each state and bucket of availability above its first knot, the last knot at or below that bucket. */
  private readonly guide: Int32Array;
  private readonly bucketsPerUnit: number;

  constructor(equilibrium: Equilibrium, rule: ConsumptionRule) {
    const { knots, stride, last } = rule;
    this.rule = rule;
    this.top = equilibrium.grid[equilibrium.grid.length - 1];
    this.volatility = volatilityByQuadrature(equilibrium);
    this.bucketsPerUnit = knotBuckets / this.top;
    this.guide = new Int32Array(last.length * knotBuckets);
    for (let state = 0; state < last.length; state++) {
      const first = state * stride;
      for (let bucket = 0; bucket < knotBuckets; bucket++) {
        const availability = knots[first] + bucket / this.bucketsPerUnit;
        this.guide[state * knotBuckets + bucket] = locate(knots, availability, first, last[state]);
      }
    }
  }

  /**
   * Overwrites each path's stock with the next, given its new state and harvest. Writes the sums over paths of price,
   * inventory and volatility to `sums` from `at`, and returns how many stocks are beyond the grid.
   */
  advance(
    { stocks, states, harvests }: { stocks: Float64Array; states: Int32Array; harvests: Float64Array },
    extraOutput: number,
    sums: Float64Array,
    at: number,
  ): number {
    const { rule, guide, volatility, bucketsPerUnit, top } = this;
    const { knots, stride, last } = rule;
    const { survival, output } = rule.model;
    const perRoot = volatilityPoints / Math.sqrt(top);
    let prices = 0;
    let inventories = 0;
    let volatilities = 0;
    let beyond = 0;
    for (let path = 0; path < stocks.length; path++) {
      const state = states[path];
      const availability = survival * stocks[path] + harvests[path] + output[state] + extraOutput;
      const offset = (availability - knots[state * stride]) * bucketsPerUnit;
      let knot =
        guide[state * knotBuckets + (offset < knotBuckets ? (offset > 0 ? offset | 0 : 0) : knotBuckets - 1)];
      while (knot < last[state] && knots[knot + 1] <= availability) knot++;
      const consumption = rule.consumptionFrom(knot, availability);
      const stock = rule.inventoryOf(consumption, availability, state);
      stocks[path] = stock;
      prices += rule.priceOf(consumption);
      inventories += stock;
      let position = Math.sqrt(stock) * perRoot;
      if (position >= volatilityPoints) {
        beyond++;
        position = volatilityPoints - 1e-9;
      }
      const below = position | 0;
      const entry = state * (volatilityPoints + 1) + below;
      volatilities += volatility[entry] + (position - below) * (volatility[entry + 1] - volatility[entry]);
    }
    sums[at] = prices;
    sums[at + 1] = inventories;
    sums[at + 2] = volatilities;
    return beyond;
  }
}
