import type { SparseMatrix } from "@carryover/numerics";
import type { ConsumptionRule } from "@carryover/solver";

/**
 * Availability as a function of consumption, interpolated between states. It does the work of the rule's own
 * `availabilityAt` without allocating, since a fit inverts the rule a hundred million times.
 */
export class InverseRule {
  /** The results of the last `invert`: X, and its derivative by consumption. */
  availability = 0;
  slope = 0;
  private readonly weights: SparseMatrix;
  /** The knot last used by each entry of `weights`. The next search starts there. */
  private readonly hints: Int32Array;

  constructor(weights: SparseMatrix) {
    this.weights = weights;
    this.hints = new Int32Array(weights.values.length);
  }

  invert(rule: ConsumptionRule, period: number, consumption: number): void {
    const { starts, indices, values } = this.weights;
    const { knots, coefficients: c, stride, last } = rule;
    let availability = 0;
    let slope = 0;
    for (let entry = starts[period]; entry < starts[period + 1]; entry++) {
      const first = indices[entry] * stride;
      const weight = values[entry];
      if (consumption <= c[4 * first]) {
        availability += weight * consumption;
        slope += weight;
        continue;
      }
      const top = last[indices[entry]];
      let knot = Math.min(first + this.hints[entry], top);
      while (c[4 * knot] > consumption) knot--;
      while (knot < top && c[4 * knot + 4] <= consumption) knot++;
      this.hints[entry] = knot - first;

      const rise = consumption - c[4 * knot];
      const linear = c[4 * knot + 1];
      let gradient = linear;
      let t = rise / linear;
      if (knot < top) {
        // Newton's method from the chord. The cubic is monotone and nearly straight, so two steps are the rule.
        const square = c[4 * knot + 2];
        const cube = c[4 * knot + 3];
        const width = knots[knot + 1] - knots[knot];
        t = (width * rise) / (c[4 * knot + 4] - c[4 * knot]);
        for (let step = 0; step < 30; step++) {
          gradient = linear + t * (2 * square + 3 * t * cube);
          const change = (t * (linear + t * (square + t * cube)) - rise) / gradient;
          t = Math.max(0, Math.min(width, t - change));
          if (!(Math.abs(change) > 1e-4 * width)) break;
        }
        gradient = linear + t * (2 * square + 3 * t * cube);
      }
      availability += weight * (knots[knot] + t);
      slope += weight / gradient;
    }
    this.availability = availability;
    this.slope = slope;
  }
}
