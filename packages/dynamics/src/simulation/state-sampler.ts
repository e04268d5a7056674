import type { SparseMatrix } from "@carryover/numerics";

export const drawBuckets = 128;

/** Draws from the rows of a stochastic matrix by inverting their distribution functions, with a guide table. */
export class StateSampler {
  readonly indices: Int32Array;
  readonly cumulative: Float64Array;
  /** For each row and bucket of the unit interval, the first entry that a uniform in that bucket can select. */
  readonly guide: Int32Array;

  constructor({ rows, starts, indices, values }: SparseMatrix) {
    this.indices = indices;
    this.cumulative = new Float64Array(values.length);
    this.guide = new Int32Array(rows * drawBuckets);
    for (let row = 0; row < rows; row++) {
      let total = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        total += values[entry];
        this.cumulative[entry] = total;
      }
      // A row that sums to a hair under one must not let a draw run past its end.
      this.cumulative[starts[row + 1] - 1] = Infinity;
      let entry = starts[row];
      for (let bucket = 0; bucket < drawBuckets; bucket++) {
        while (this.cumulative[entry] <= bucket / drawBuckets) entry++;
        this.guide[row * drawBuckets + bucket] = entry;
      }
    }
  }

  /** The column that a uniform in [0, 1) draws from a row. */
  draw(row: number, uniform: number): number {
    let entry = this.guide[row * drawBuckets + ((uniform * drawBuckets) | 0)];
    while (this.cumulative[entry] <= uniform) entry++;
    return this.indices[entry];
  }

  /** Replaces each row by the column that the uniform beside it draws. */
  drawAll(rows: Int32Array, uniforms: Float64Array): void {
    for (let i = 0; i < rows.length; i++) rows[i] = this.draw(rows[i], uniforms[i]);
  }
}
