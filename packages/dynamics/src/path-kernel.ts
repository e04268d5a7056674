import { extent, sparseProduct, sum } from "@carryover/numerics";
import type { ConsumptionRule, Equilibrium } from "@carryover/solver";

const buckets = 512;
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

/** A batch of paths of one economy. `prices` is scratch space. */
export interface PathBlock {
  stocks: Float64Array;
  states: Int32Array;
  harvests: Float64Array;
  prices: Float64Array;
}

/** For each segment of a rule: where it starts, where it ends, and the four coefficients of consumption. */
const segmentSize = 6;

/** The rule's segments in one array, with the stock-out regime as a segment like any other, and each state's first. */
function packSegments({
  knots,
  coefficients,
  stride,
  last,
  model,
}: ConsumptionRule): [Float64Array, Int32Array] {
  const segments = new Float64Array(last.length * (stride + 1) * segmentSize);
  const firsts = last.map((_, state) => state * (stride + 1) * segmentSize);
  firsts.forEach((first, state) => {
    const [start, consumption] = [knots[state * stride], coefficients[4 * state * stride]];
    // Below the first knot all is consumed, unless the price is at its cap there.
    segments.set([start, start, consumption, consumption > model.demand.lowerBound ? 1 : 0, 0, 0], first);
    for (
      let knot = state * stride, at = first + segmentSize;
      knot <= last[state];
      knot++, at += segmentSize
    ) {
      segments[at] = knots[knot];
      segments[at + 1] = knot < last[state] ? knots[knot + 1] : Infinity;
      for (let power = 0; power < 4; power++) segments[at + 2 + power] = coefficients[4 * knot + power];
    }
  });
  return [segments, firsts];
}

/**
 * Moves many paths through one period. Tables replace searches, and the common cases take no branch that depends on
 * the draw: those would take most of the time.
 */
export class PathKernel {
  private readonly rule: ConsumptionRule;
  private readonly top: number;
  private readonly volatility: Float64Array;
  private readonly segments: Float64Array;
  /** For each state and bucket of availability, the segment in which that bucket starts. */
  private readonly guide: Int32Array;
  private readonly lowest: number;
  private readonly bucketsPerUnit: number;

  constructor(equilibrium: Equilibrium, rule: ConsumptionRule) {
    const { harvest, output } = rule.model;
    const [segments, firsts] = packSegments(rule);
    const [least, most] = extent(output);
    this.rule = rule;
    this.segments = segments;
    this.top = equilibrium.grid[equilibrium.grid.length - 1];
    this.volatility = volatilityByQuadrature(equilibrium);
    this.lowest = harvest.lower + least;
    this.bucketsPerUnit = buckets / (this.top + harvest.upper + most - this.lowest);
    this.guide = new Int32Array(firsts.length * buckets);
    firsts.forEach((first, state) => {
      this.guide[state * buckets] = first;
      for (let bucket = 1, at = first; bucket < buckets; bucket++) {
        while (segments[at + 1] <= this.lowest + bucket / this.bucketsPerUnit) at += segmentSize;
        this.guide[state * buckets + bucket] = at;
      }
    });
  }

  /**
   * Overwrites each path's stock with the next, given its new state and harvest. Writes the sums over paths of price,
   * inventory and volatility to `sums` from `at`, and returns how many stocks are beyond the grid.
   */
  advance(block: PathBlock, extraOutput: number, sums: Float64Array, at: number): number {
    const { demand, satiation } = this.rule.model;
    sums[at + 1] = this.store(block, extraOutput);
    demand.priceAll(block.prices, satiation);
    sums[at] = sum(block.prices);
    return this.addVolatility(block, sums, at + 2);
  }

  /** Applies the storage rule, leaves consumption in `prices`, and returns the total stock. */
  private store({ stocks, states, harvests, prices }: PathBlock, extraOutput: number): number {
    const { segments, guide, lowest, bucketsPerUnit } = this;
    const { sated } = this.rule;
    const { survival, output, satiation } = this.rule.model;
    let total = 0;
    for (let path = 0; path < stocks.length; path++) {
      const state = states[path];
      const availability = survival * stocks[path] + harvests[path] + output[state] + extraOutput;
      let bucket = ((availability - lowest) * bucketsPerUnit) | 0;
      if (bucket >>> 0 >= buckets) bucket = availability < lowest ? 0 : buckets - 1;
      let at = guide[state * buckets + bucket];
      at += segmentSize * +(segments[at + 1] <= availability);
      while (segments[at + 1] <= availability) at += segmentSize;
      const t = availability - segments[at];
      const consumption =
        segments[at + 2] + t * (segments[at + 3] + t * (segments[at + 4] + t * segments[at + 5]));
      // The absolute value mends a stock that rounding leaves a hair below zero.
      const stock = Math.abs(consumption < satiation ? availability - consumption : sated[state] - satiation);
      prices[path] = consumption;
      stocks[path] = stock;
      total += stock;
    }
    return total;
  }

  private addVolatility({ stocks, states }: PathBlock, sums: Float64Array, at: number): number {
    const { volatility } = this;
    const perRoot = volatilityPoints / Math.sqrt(this.top);
    let total = 0;
    let beyond = 0;
    for (let path = 0; path < stocks.length; path++) {
      let position = Math.sqrt(stocks[path]) * perRoot;
      if (position >= volatilityPoints) {
        beyond++;
        position = volatilityPoints - 1e-9;
      }
      const below = position | 0;
      const entry = states[path] * (volatilityPoints + 1) + below;
      total += volatility[entry] + (position - below) * (volatility[entry + 1] - volatility[entry]);
    }
    sums[at] = total;
    return beyond;
  }
}
