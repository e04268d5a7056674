import type { SparseMatrix } from "@carryover/numerics";
import type { ConsumptionRule } from "@carryover/solver";

/**
 * A segment of a rule, as ten numbers: the consumptions between which it holds, its first availability, its width, the
 * three higher coefficients of consumption, and those of Hermite's cubic for the inverse.
 */
const segmentSize = 10;

/** Each state's segments. The first is that of a stock-out, and any to spare begin at infinity. */
function segmentsOf({ knots, coefficients: c, stride, last }: ConsumptionRule): Float64Array {
  const segments = new Float64Array(last.length * (stride + 1) * segmentSize).fill(Infinity);
  for (let state = 0; state < last.length; state++) {
    let to = state * (stride + 1) * segmentSize;
    segments[to] = -Infinity;
    segments[to + 1] = c[4 * state * stride];
    for (let knot = state * stride; knot <= last[state]; knot++) {
      const at = 4 * knot;
      to += segmentSize;
      segments[to] = c[at];
      segments[to + 2] = knots[knot];
      for (let power = 1; power < 4; power++) segments[to + 3 + power] = c[at + power];
      segments[to + 7] = 1 / c[at + 1];
      segments[to + 8] = 0;
      segments[to + 9] = 0;
      if (knot === last[state]) break;
      const width = knots[knot + 1] - knots[knot];
      const rise = c[at + 4] - c[at];
      const secant = width / rise;
      // Slopes of at most three times the secant keep the guess inside the segment.
      const left = Math.min(1 / c[at + 1], 3 * secant);
      const right = Math.min(1 / c[at + 5], 3 * secant);
      segments[to + 1] = c[at + 4];
      segments[to + 3] = width;
      segments[to + 7] = left;
      segments[to + 8] = (3 * secant - 2 * left - right) / rise;
      segments[to + 9] = (left + right - 2 * secant) / (rise * rise);
    }
  }
  return segments;
}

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
  /** The segment last used by each entry of `weights`. The next search starts there. */
  private readonly hints: Int32Array;
  private rule?: ConsumptionRule;
  private segments: Float64Array = new Float64Array(0);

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

  private prepare(rule: ConsumptionRule): void {
    if (rule.stride !== this.rule?.stride)
      this.hints.set(this.weights.indices.map((state) => state * (rule.stride + 1) * segmentSize));
    this.rule = rule;
    this.segments = segmentsOf(rule);
  }

  invertAll(rule: ConsumptionRule, from = 0, to = this.consumptions.length): void {
    if (this.rule !== rule) this.prepare(rule);
    const { hints, segments: s, consumptions, availabilities, slopes } = this;
    const { starts, values } = this.weights;
    for (let period = from, entry = starts[from]; period < to; period++) {
      const consumption = consumptions[period];
      let availability = 0;
      let slope = 0;
      for (const end = starts[period + 1]; entry < end; entry++) {
        let at = hints[entry];
        if (!(s[at] < consumption && consumption <= s[at + 1])) {
          while (s[at] >= consumption && s[at] > -Infinity) at -= segmentSize;
          while (s[at + 1] < consumption) at += segmentSize;
          hints[entry] = at;
        }
        const weight = values[entry];
        const rise = consumption - s[at];
        if (rise === Infinity) {
          availability += weight * consumption;
          slope += weight;
          continue;
        }
        const width = s[at + 3];
        const linear = s[at + 4];
        const square = s[at + 5];
        const cube = s[at + 6];
        let t = rise * (s[at + 7] + rise * (s[at + 8] + rise * s[at + 9]));
        // Newton's method. From so good a guess, one step is the rule.
        for (let step = 0; step < 30; step++) {
          const change =
            (t * (linear + t * (square + t * cube)) - rise) / (linear + t * (2 * square + 3 * t * cube));
          t -= change;
          if (t < 0) t = 0;
          if (t > width) t = width;
          if (!(Math.abs(change) > 1e-4 * width)) break;
        }
        availability += weight * (s[at + 2] + t);
        slope += weight / (linear + t * (2 * square + 3 * t * cube));
      }
      availabilities[period] = availability;
      slopes[period] = slope;
    }
  }
}
