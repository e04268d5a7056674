import { cubicAt, cubicRoot, cubicSlope, locate } from "@carryover/numerics";

/** A point of the curve. */
export type ValuePoint = [stock: number, value: number, slope: number];

const cubic = new Float64Array(4);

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

  /** The piece that ends at point s, as powers of the place along it. They are valid until the next call. */
  private piece(s: number): Float64Array {
    const { stocks, values, slopes, isCubic } = this;
    const width = stocks[s] - stocks[s - 1];
    const rise = values[s] - values[s - 1];
    const left = isCubic ? slopes[s - 1] * width : rise;
    const right = isCubic ? slopes[s] * width : rise;
    cubic[0] = values[s - 1];
    cubic[1] = left;
    cubic[2] = 3 * rise - 2 * left - right;
    cubic[3] = left + right - 2 * rise;
    return cubic;
  }

  /** The point between s − 1 and s at which the value equals `price`. */
  crossing(s: number, price: number): ValuePoint {
    const { stocks, values } = this;
    const width = stocks[s] - stocks[s - 1];
    const piece = this.piece(s);
    const t = cubicRoot(piece, 0, price, 1, values[s]);
    return [stocks[s - 1] + t * width, price, cubicSlope(piece, 0, t) / width];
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
      const width = stocks[s] - stocks[s - 1];
      const [piece, t] = [this.piece(s), (stock - stocks[s - 1]) / width];
      part.stocks[at] = stock;
      part.values[at] = Math.max(values[s], Math.min(cubicAt(piece, 0, t), values[s - 1]));
      part.slopes[at] = cubicSlope(piece, 0, t) / width;
    };
    cut(0, low + 1, from);
    cut(high + 1 - low, high + 1, Math.min(to, stocks[last]));
    return part;
  }
}
