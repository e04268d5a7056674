import { addressesOf, cubicSlope, hasKernels, type SparseMatrix, Workspace } from "@carryover/numerics";
import type { Equilibrium } from "../equilibrium.ts";
import { type ConsumptionRule, storedFormOf } from "./consumption-rule.ts";

/**
 * The rule between two of its knots is a segment, which is held as twelve numbers:
 *
 *     0, 1    the consumptions between which it holds
 *     2, 3    consumption and availability at its first knot
 *     4, 5    the range of t, which is availability less that at the knot
 *     6–8     the coefficients of t, t² and t³ in consumption
 *     9–11    those of Hermite's cubic for the inverse, which gives Newton's method its first guess
 */
const segmentSize = 12;

/** Each state's segments. The first is that of a stock-out. Unused places hold infinity, so no search enters them. */
function segmentsOf({ knots, coefficients: c, stride, last }: ConsumptionRule): Float64Array {
  const segments = new Float64Array(last.length * (stride + 1) * segmentSize).fill(Infinity);
  for (let state = 0; state < last.length; state++) {
    let to = state * (stride + 1) * segmentSize;
    segments.set([-Infinity, c[4 * state * stride], 0, 0, -Infinity, Infinity, 1, 0, 0, 1, 0, 0], to);
    for (let knot = state * stride; knot <= last[state]; knot++) {
      const at = 4 * knot;
      to += segmentSize;
      segments[to] = c[at];
      segments[to + 2] = c[at];
      segments[to + 3] = knots[knot];
      segments[to + 4] = 0;
      for (let power = 1; power < 4; power++) segments[to + 5 + power] = c[at + power];
      if (knot === last[state]) {
        segments.set([1 / c[at + 1], 0, 0], to + 9);
        break;
      }
      const width = knots[knot + 1] - knots[knot];
      const rise = c[at + 4] - c[at];
      const secant = width / rise;
      // End slopes of at most three times the secant keep the cubic monotone (Fritsch and Carlson, 1980).
      const left = Math.min(1 / c[at + 1], 3 * secant);
      const right = Math.min(1 / c[at + 5], 3 * secant);
      segments[to + 1] = c[at + 4];
      segments[to + 5] = width;
      segments[to + 9] = left;
      segments[to + 10] = (3 * secant - 2 * left - right) / rise;
      segments[to + 11] = (left + right - 2 * secant) / (rise * rise);
    }
  }
  return segments;
}

const workspace = new Workspace();

/**
 * Availability X as a function of consumption C, in each period of a history whose states lie between the chain's. It
 * does the work of the rule's own `availabilityAt` for all periods at once and without allocating, since a fit inverts
 * the rule a hundred million times. The model must have one season and no floor.
 */
export class InverseRule {
  /** By period: C, which the caller fills, and the results X and ∂X/∂C. */
  readonly consumptions: Float64Array;
  readonly availabilities: Float64Array;
  readonly slopes: Float64Array;
  private readonly both: Float64Array;
  private readonly weights: SparseMatrix;
  /**
   * For each entry of `weights`: its period, its weight, and the segment that it last used, where the next search starts.
   * The kernel takes entries in pairs, so an odd number is padded with one of weight zero.
   */
  private readonly entries: readonly [Int32Array, Float64Array, Int32Array];
  private rule?: ConsumptionRule;
  private segments: Float64Array = new Float64Array(0);

  /** Row t of `weights` interpolates period t between the chain's states. */
  constructor(weights: SparseMatrix) {
    const { rows, starts, values } = weights;
    const count = values.length + (values.length % 2);
    this.weights = weights;
    this.entries = [new Int32Array(count), new Float64Array(count), new Int32Array(count)];
    for (let period = 0; period < rows; period++)
      this.entries[0].fill(period, starts[period], starts[period + 1]);
    this.entries[1].set(values);
    this.consumptions = new Float64Array(rows);
    this.both = new Float64Array(2 * rows);
    this.availabilities = this.both.subarray(0, rows);
    this.slopes = this.both.subarray(rows);
  }

  private prepare(equilibrium: Equilibrium): void {
    const rule = storedFormOf(equilibrium.rule);
    if (rule === this.rule) return;
    const { indices } = this.weights;
    // The padding takes the first entry's state, so that its product with zero is never NaN.
    const firstOf = (_: number, entry: number): number =>
      indices[entry % indices.length] * (rule.stride + 1) * segmentSize;
    if (rule.stride !== this.rule?.stride) this.entries[2].set(this.entries[2].map(firstOf));
    this.rule = rule;
    this.segments = segmentsOf(rule);
  }

  invertAll(equilibrium: Equilibrium): void {
    const { consumptions, both, entries } = this;
    if (!hasKernels()) {
      for (const [period, consumption] of consumptions.entries())
        this.invert(equilibrium, period, consumption);
      return;
    }
    this.prepare(equilibrium);
    const { kernels, placed } = workspace.place([this.segments, ...entries, consumptions, both.length], 4);
    kernels.invertRule(...addressesOf(placed), entries[0].length, consumptions.length);
    both.set(placed[5]);
  }

  /** One period's availability. */
  invert(equilibrium: Equilibrium, period: number, consumption: number): number {
    this.prepare(equilibrium);
    const { segments: s } = this;
    const { starts, values } = this.weights;
    const hints = this.entries[2];
    let availability = 0;
    let slope = 0;
    for (let entry = starts[period]; entry < starts[period + 1]; entry++) {
      let at = hints[entry];
      while (s[at] >= consumption && s[at] > -Infinity) at -= segmentSize;
      while (s[at + 1] < consumption) at += segmentSize;
      hints[entry] = at;
      const rise = consumption - s[at + 2];
      let t = rise * (s[at + 9] + rise * (s[at + 10] + rise * s[at + 11]));
      // Newton's method. From so good a guess, one step is usually enough.
      for (let step = 0; step < 30; step++) {
        const change = (t * (s[at + 6] + t * (s[at + 7] + t * s[at + 8])) - rise) / cubicSlope(s, at + 5, t);
        t = Math.min(Math.max(t - change, s[at + 4]), s[at + 5]);
        if (!(Math.abs(change) > 1e-4 * s[at + 5])) break;
      }
      availability += values[entry] * (s[at + 3] + t);
      slope += values[entry] / cubicSlope(s, at + 5, t);
    }
    this.availabilities[period] = availability;
    this.slopes[period] = slope;
    return availability;
  }
}
