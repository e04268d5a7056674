import { locate } from "./vectors.ts";

/**
 * Interpolation from a grid of at least four points, as a matrix with one row for each point asked for. A row holds
 * `width` weights, on neighbouring columns. Beyond an end of the grid, that end stands in.
 */
export class Interpolation {
  /** Each row's first column. */
  readonly firsts: Int32Array;
  readonly width: 2 | 4;
  /** Four for each row of a cubic rule. A linear one keeps only the second of its two. */
  private readonly weights: Float64Array;
  private readonly grid: Float64Array;
  /** For each run of four grid points, the reciprocals of Lagrange's denominators. Without them the rule is linear. */
  private readonly scales?: Float64Array;
  /** The grid interval of the last point placed. */
  private below = 0;

  constructor(grid: Float64Array, degree: 1 | 3, rows: number) {
    this.grid = grid;
    this.firsts = new Int32Array(rows);
    this.width = degree === 1 ? 2 : 4;
    this.weights = new Float64Array(degree === 1 ? rows : 4 * rows);
    if (degree === 1) return;
    this.scales = new Float64Array(4 * (grid.length - 3)).map((_, at) => {
      const [first, own] = [at >> 2, at & 3];
      let product = 1;
      for (let other = 0; other < 4; other++)
        if (other !== own) product *= grid[first + own] - grid[first + other];
      return 1 / product;
    });
  }

  /** Fills the rows from `row` on for rising `points`, in a copy of the grid whose columns start at `column`. */
  place(points: Float64Array, row = 0, column = 0): this {
    const { grid, scales, firsts, weights } = this;
    const top = grid.length - 1;
    // Successive calls often ask for nearly the same point.
    const isNear = grid[this.below] < points[0] && points[0] < grid[Math.min(this.below + 3, top)];
    let below = isNear ? this.below : locate(grid, points[0], 0, top - 1);
    for (let i = 0; i < points.length; i++) {
      const x = Math.max(grid[0], Math.min(points[i], grid[top]));
      while (grid[below + 1] < x) below++;
      if (!scales) {
        firsts[row + i] = column + below;
        weights[row + i] = (x - grid[below]) / (grid[below + 1] - grid[below]);
        continue;
      }
      const first = below === 0 ? 0 : below === top - 1 ? top - 3 : below - 1;
      const at = 4 * (row + i);
      const a = x - grid[first];
      const b = x - grid[first + 1];
      const c = x - grid[first + 2];
      const d = x - grid[first + 3];
      firsts[row + i] = column + first;
      weights[at] = b * c * d * scales[4 * first];
      weights[at + 1] = a * c * d * scales[4 * first + 1];
      weights[at + 2] = a * b * d * scales[4 * first + 2];
      weights[at + 3] = a * b * c * scales[4 * first + 3];
    }
    this.below = below;
    return this;
  }

  /** A row's weight on the column `offset` after its first. */
  weight(row: number, offset: number): number {
    if (this.width === 4) return this.weights[4 * row + offset];
    return offset === 0 ? 1 - this.weights[row] : this.weights[row];
  }

  /** From values on the grid to values at the points. */
  gather(values: Float64Array, out: Float64Array = new Float64Array(this.firsts.length)): Float64Array {
    const { firsts, weights } = this;
    if (this.width === 2) {
      for (let row = 0; row < firsts.length; row++)
        out[row] = (1 - weights[row]) * values[firsts[row]] + weights[row] * values[firsts[row] + 1];
      return out;
    }
    for (let row = 0, at = 0; row < firsts.length; row++, at += 4) {
      const first = firsts[row];
      out[row] =
        weights[at] * values[first] +
        weights[at + 1] * values[first + 1] +
        (weights[at + 2] * values[first + 2] + weights[at + 3] * values[first + 3]);
    }
    return out;
  }

  /** From masses at the points to masses on the grid. */
  scatter(masses: Float64Array, out: Float64Array): Float64Array {
    const { firsts, weights } = this;
    out.fill(0);
    if (this.width === 2) {
      for (let row = 0; row < firsts.length; row++) {
        out[firsts[row]] += masses[row] * (1 - weights[row]);
        out[firsts[row] + 1] += masses[row] * weights[row];
      }
      return out;
    }
    // Neighbouring points often share their columns, and adding to memory would make each wait for the last.
    for (let row = 0; row < firsts.length; ) {
      const first = firsts[row];
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      do {
        const mass = masses[row];
        a += mass * weights[4 * row];
        b += mass * weights[4 * row + 1];
        c += mass * weights[4 * row + 2];
        d += mass * weights[4 * row + 3];
      } while (++row < firsts.length && firsts[row] === first);
      out[first] += a;
      out[first + 1] += b;
      out[first + 2] += c;
      out[first + 3] += d;
    }
    return out;
  }
}
