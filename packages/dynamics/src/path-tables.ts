import { extent, sparseProduct } from "@carryover/numerics";
import type { ConsumptionRule, Equilibrium } from "@carryover/solver";

export const buckets = 512;
export const volatilityPoints = 128;

/** What moving a path through a period needs, laid out so that nothing has to be searched for. */
export interface PathTables {
  rule: ConsumptionRule;
  segments: Float64Array;
  /** For each state and bucket of availability from `lowest`, where in `segments` that bucket starts. */
  guide: Int32Array;
  lowest: number;
  bucketsPerUnit: number;
  /** The standard deviation of the next price by state, at stocks that are evenly spaced in their square root. */
  volatility: Float64Array;
  pointsPerRoot: number;
}

/** Adds each weighted price, and beside it the weighted square, to `powers` from `first` on. */
function addPowers(powers: Float64Array, first: number, weight: number, prices: Float64Array): void {
  for (let i = 0, at = first; i < prices.length; i++, at += 2) {
    powers[at] += weight * prices[i];
    powers[at + 1] += weight * prices[i] * prices[i];
  }
}

function volatilityByQuadrature({ model, rule, grid, preset, harvestNodes }: Equilibrium): Float64Array {
  const { nodes, weights } = model.harvest.quadrature(preset === "paper" ? harvestNodes : 40);
  const count = volatilityPoints + 1;
  const carried = new Float64Array(count).map(
    (_, i) => model.survival * grid[grid.length - 1] * (i / volatilityPoints) ** 2,
  );
  const prices = new Float64Array(count);
  const powers = new Float64Array(model.rates.size * 2 * count);
  for (let state = 0; state < model.rates.size; state++) {
    for (let n = 0; n < nodes.length; n++) {
      rule.pricesAlong(carried, model.output[state] + nodes[n], state, prices);
      addPowers(powers, state * 2 * count, weights[n], prices);
    }
  }
  const means = new Float64Array(powers.length);
  sparseProduct(model.rates.transition, powers, 2 * count, means);
  return new Float64Array(means.length / 2).map((_, i) =>
    Math.sqrt(Math.max(0, means[2 * i + 1] - means[2 * i] ** 2)),
  );
}

/** For each segment of a rule: where it starts, where it ends, and the four coefficients of consumption. */
export const segmentSize = 6;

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
    const { lowerBound } = model.demand;
    segments.set([lowerBound, start, lowerBound, consumption > lowerBound ? 1 : 0, 0, 0], first);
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

/** The tables for a period in which `rule` holds, and after which the equilibrium does. */
export function pathTables(equilibrium: Equilibrium, rule: ConsumptionRule): PathTables {
  const { harvest, output } = rule.model;
  const [segments, firsts] = packSegments(rule);
  const [least, most] = extent(output);
  const top = equilibrium.grid[equilibrium.grid.length - 1];
  const lowest = harvest.lower + least;
  const bucketsPerUnit = buckets / (top + harvest.upper + most - lowest);
  const guide = new Int32Array(firsts.length * buckets);
  firsts.forEach((first, state) => {
    guide[state * buckets] = first;
    for (let bucket = 1, at = first; bucket < buckets; bucket++) {
      while (segments[at + 1] <= lowest + bucket / bucketsPerUnit) at += segmentSize;
      guide[state * buckets + bucket] = at;
    }
  });
  const volatility = volatilityByQuadrature(equilibrium);
  return {
    rule,
    segments,
    guide,
    lowest,
    bucketsPerUnit,
    volatility,
    pointsPerRoot: volatilityPoints / Math.sqrt(top),
  };
}
