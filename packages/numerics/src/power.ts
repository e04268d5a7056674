/** The mantissa's range from 1 to 2 is cut into this many intervals, which its first 10 bits number. */
const intervals = 1024;

/** Binary exponents from −64 to 63 are tabulated. */
const exponents = 128;

/** Beyond an exponent this large, six terms of the series would lose digits. */
const largestExponent = 32;

/** Which half of a number's bits holds its exponent, on this processor. */
const highHalfAt = new Int32Array(Float64Array.of(1).buffer).findIndex((half) => half !== 0);

/**
 * x^a for one exponent a, about three times as fast as `**` and good to about 14 digits. With x = 2^e · m · (1 + r), where
 * m starts one of the mantissa's intervals, the powers of 2^e and m come from tables and that of 1 + r from its binomial series.
 */
export class Power {
  private readonly exponent: number;
  /** For each 2^e and then each m: its reciprocal, and its power. */
  private readonly table = new Float64Array(2 * (exponents + intervals));
  /** The binomial coefficients of r to r⁶. */
  private readonly series = new Float64Array(6);
  /** A number, and the two halves of its bits. */
  private readonly number = new Float64Array(1);
  private readonly halves = new Int32Array(this.number.buffer);

  constructor(exponent: number) {
    this.exponent = exponent;
    for (let i = 0; i < exponents + intervals; i++) {
      const base = i < exponents ? 2 ** (i - exponents / 2) : 1 + (i - exponents) / intervals;
      this.table[2 * i] = 1 / base;
      this.table[2 * i + 1] = Math.exp(exponent * Math.log(base));
    }
    for (let k = 0, coefficient = 1; k < this.series.length; k++) {
      coefficient *= (exponent - k) / (k + 1);
      this.series[k] = coefficient;
    }
  }

  /** Writes factor · (value/unit)^a to `out`, which may be `values`, at the places from `from` up to `to`. */
  ofAll(
    values: Float64Array,
    unit: number,
    factor: number,
    out: Float64Array,
    from: number,
    to: number,
  ): void {
    const { table, series, exponent, number, halves } = this;
    const tabulated = Math.abs(exponent) <= largestExponent ? exponents : 0;
    const c1 = series[0];
    const c2 = series[1];
    const c3 = series[2];
    const c4 = series[3];
    const c5 = series[4];
    const c6 = series[5];
    // Local copies, since a bundle turns the module's constants into variables that the loop would load each time.
    const highHalf = highHalfAt;
    const firstExponent = 1023 - exponents / 2;
    const firstMantissa = exponents;
    const mask = intervals - 1;
    for (let i = from; i < to; i++) {
      const x = values[i] / unit;
      number[0] = x;
      const high = halves[highHalf];
      const e = (high >> 20) - firstExponent;
      if (e < 0 || e >= tabulated) {
        out[i] = factor * Math.exp(exponent * Math.log(x));
        continue;
      }
      const m = firstMantissa + ((high >> 10) & mask);
      const r = x * table[2 * e] * table[2 * m] - 1;
      const square = r * r;
      const rest = c1 + r * c2 + square * (c3 + r * c4 + square * (c5 + r * c6));
      out[i] = factor * table[2 * e + 1] * table[2 * m + 1] * (1 + r * rest);
    }
  }
}
