import { findRoot, locate } from "@carryover/numerics";

/** A point of the curve. */
export type ValuePoint = [stock: number, value: number, slope: number];

/** The value of stocks in one state, falling as they rise: Hermite's cubics if it has slopes, and else straight lines. */
export class ValueCurve {
  readonly stocks: Float64Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly isCubic: boolean;

  constructor(stocks: Float64Array, isCubic: boolean) {
    this.stocks = stocks;
    this.values = new Float64Array(stocks.length);
    this.slopes = new Float64Array(stocks.length);
    this.isCubic = isCubic;
  }

  /** The piece that ends at point s, from the place t along it to a point. */
  private piece(s: number): (t: number) => ValuePoint {
    const { stocks, values, slopes } = this;
    const width = stocks[s] - stocks[s - 1];
    const rise = values[s] - values[s - 1];
    const [left, right] = this.isCubic ? [slopes[s - 1] * width, slopes[s] * width] : [rise, rise];
    const [square, cube] = [3 * rise - 2 * left - right, left + right - 2 * rise];
    return (t) => [
      stocks[s - 1] + t * width,
      values[s - 1] + t * (left + t * (square + t * cube)),
      (left + t * (2 * square + 3 * t * cube)) / width,
    ];
  }

  /** The point between s − 1 and s at which the value equals `price`. */
  crossing(s: number, price: number): ValuePoint {
    const piece = this.piece(s);
    const [stock, , slope] = piece(findRoot((t) => piece(t)[1] - price, 0, 1, 1e-14));
    return [stock, price, slope];
  }

  /** The least stock that is worth no more than `price`, if there is one on the curve. */
  stockWorth(price: number): number {
    const s = this.values.findIndex((value) => value <= price);
    return s < 0 ? Infinity : s === 0 ? this.stocks[0] : this.crossing(s, price)[0];
  }

  /** The part of the curve between two stocks. */
  between(from: number, to: number): ValueCurve {
    const { stocks, values, slopes } = this;
    const last = stocks.length - 1;
    if (from <= stocks[0] && to >= stocks[last]) return this;
    const [low, high] = [from, to].map((stock) => locate(stocks, stock, 0, last - 1));
    const part = new ValueCurve(stocks.slice(low, high + 2), this.isCubic);
    part.values.set(values.subarray(low, high + 2));
    part.slopes.set(slopes.subarray(low, high + 2));
    const cut = (at: number, s: number, stock: number): void => {
      const [, value, slope] = this.piece(s)((stock - stocks[s - 1]) / (stocks[s] - stocks[s - 1]));
      part.stocks[at] = stock;
      part.values[at] = Math.max(values[s], Math.min(value, values[s - 1]));
      part.slopes[at] = slope;
    };
    cut(0, low + 1, from);
    cut(high + 1 - low, high + 1, Math.min(to, stocks[last]));
    return part;
  }
}
