import type { SparseMatrix } from "@carryover/numerics";
import type { ConsumptionRule } from "@carryover/solver";

/**
 * Availability as a function of consumption, interpolated between states. It does the work of the rule's own
 * `availabilityAt` for all periods at once and without allocating, since a fit inverts the rule a hundred million times.
 */
export class InverseRule {
  /** By period: the consumption to invert, and then X and its derivative by consumption. */
  readonly consumptions: Float64Array;
  readonly availabilities: Float64Array;
  readonly slopes: Float64Array;
  /** X from the last `invert`. */
  availability = 0;
  private readonly weights: SparseMatrix;
  /** The knot last used by each entry of `weights`. The next search starts there. */
  private readonly hints: Int32Array;
  private prepared?: { rule: ConsumptionRule; guesses: Float64Array };

  constructor(weights: SparseMatrix) {
    this.weights = weights;
    this.hints = new Int32Array(weights.values.length);
    this.consumptions = new Float64Array(weights.rows);
    this.availabilities = new Float64Array(weights.rows);
    this.slopes = new Float64Array(weights.rows);
  }

  invert(rule: ConsumptionRule, period: number, consumption: number): void {
    this.consumptions[period] = consumption;
    this.invertAll(rule, period, period + 1);
    this.availability = this.availabilities[period];
  }

  invertAll(rule: ConsumptionRule, from = 0, to = this.consumptions.length): void {
    if (this.prepared?.rule !== rule) this.prepared = { rule, guesses: inverseCubics(rule) };
    const { guesses } = this.prepared;
    const { hints, consumptions, availabilities, slopes } = this;
    const { starts, indices, values } = this.weights;
    const { knots, coefficients: c, stride, last } = rule;
    for (let period = from; period < to; period++) {
      const consumption = consumptions[period];
      let availability = 0;
      let slope = 0;
      for (let entry = starts[period], end = starts[period + 1]; entry < end; entry++) {
        const first = indices[entry] * stride;
        const weight = values[entry];
        if (!(consumption > c[4 * first])) {
          availability += weight * consumption;
          slope += weight;
          continue;
        }
        const top = last[indices[entry]];
        let knot = Math.min(first + hints[entry], top);
        while (c[4 * knot] > consumption) knot--;
        while (knot < top && c[4 * knot + 4] <= consumption) knot++;
        hints[entry] = knot - first;

        const at = 4 * knot;
        const rise = consumption - c[at];
        const linear = c[at + 1];
        const square = c[at + 2];
        const cube = c[at + 3];
        const width = guesses[at];
        let t = rise * (guesses[at + 1] + rise * (guesses[at + 2] + rise * guesses[at + 3]));
        // Newton's method. From so good a guess, one step is the rule.
        for (let step = 0; step < 30; step++) {
          const change =
            (t * (linear + t * (square + t * cube)) - rise) / (linear + t * (2 * square + 3 * t * cube));
          t -= change;
          if (t < 0) t = 0;
          if (t > width) t = width;
          if (!(Math.abs(change) > 1e-4 * width)) break;
        }
        availability += weight * (knots[knot] + t);
        slope += weight / (linear + t * (2 * square + 3 * t * cube));
      }
      availabilities[period] = availability;
      slopes[period] = slope;
    }
  }
}

/** For each knot, its segment's width and Hermite's cubic for the inverse: x − knot in powers of consumption's rise. */
function inverseCubics({ knots, coefficients: c, stride, last }: ConsumptionRule): Float64Array {
  const cubics = new Float64Array(c.length);
  last.forEach((top, state) => {
    for (let knot = state * stride, at = 4 * knot; knot < top; knot++, at += 4) {
      const width = knots[knot + 1] - knots[knot];
      const rise = c[at + 4] - c[at];
      const secant = width / rise;
      // Slopes of at most three times the secant keep the guess inside the segment.
      const left = Math.min(1 / c[at + 1], 3 * secant);
      const right = Math.min(1 / c[at + 5], 3 * secant);
      cubics[at] = width;
      cubics[at + 1] = left;
      cubics[at + 2] = (3 * secant - 2 * left - right) / rise;
      cubics[at + 3] = (left + right - 2 * secant) / (rise * rise);
    }
    cubics.set([Infinity, 1 / c[4 * top + 1]], 4 * top);
  });
  return cubics;
}
