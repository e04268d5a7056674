import { addressesOf, type Kernels, type Operand, sum } from "@carryover/numerics";
import { type ConsumptionRule, storedFormOf } from "./consumption-rule.ts";
import type { Rule } from "./rule.ts";

const buckets = 512;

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

/** Many paths side by side, in the memory of a `Workspace`. */
interface Block {
  /** Availabilities, which are replaced by the stocks kept of them. */
  stocks: Float64Array;
  states: Int32Array;
  scratch: Float64Array;
}

/** A rule in WebAssembly. The caller places its `operands` in a `Workspace` without reading them, and hands them back. */
export interface RuleKernel {
  readonly operands: readonly Operand[];
  /** Applies the rule to a block, and returns the sums of its prices and stocks. */
  apply(kernels: Kernels, placed: readonly Operand[], block: Block): [price: number, inventory: number];
}

/** The kernel of a rule. A guide table spares it most of the search, for availabilities from `lowest` to `highest`. */
export function ruleKernel(given: Rule, lowest: number, highest: number): RuleKernel {
  const rule = storedFormOf(given);
  const { demand, satiation } = rule.model;
  const [segments, firsts] = packSegments(rule);
  const bucketsPerUnit = buckets / (highest - lowest);
  // For each state and bucket of availability, the place in `segments` at which that bucket starts.
  const guide = new Int32Array(firsts.length * buckets);
  firsts.forEach((first, state) => {
    guide[state * buckets] = first;
    for (let bucket = 1, at = first; bucket < buckets; bucket++) {
      while (segments[at + 1] <= lowest + bucket / bucketsPerUnit) at += segmentSize;
      guide[state * buckets + bucket] = at;
    }
  });
  return {
    operands: [guide, segments, rule.sated, new Float64Array(2)],
    apply(kernels, placed, { stocks, states, scratch }) {
      const addresses = addressesOf([stocks, states, scratch, ...placed]);
      kernels.applyRule(...addresses, stocks.length, buckets, lowest, bucketsPerUnit, satiation);
      const [inventory, shortfall] = placed[3];
      if (demand.gradient !== undefined) return [demand.gradient * shortfall, inventory];
      demand.priceAll(scratch, satiation);
      return [sum(scratch), inventory];
    },
  };
}
