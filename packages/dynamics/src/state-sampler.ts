import type { SparseMatrix } from "@carryover/numerics";

const buckets = 128;

/** Draws from the rows of a stochastic matrix by inverting their distribution functions, with a guide table. */
export class StateSampler {
  private readonly indices: Int32Array;
  private readonly cumulative: Float64Array;
  /** For each row and bucket of the unit interval, the first entry that a uniform in that bucket can select. */
  private readonly guide: Int32Array;

  constructor({ rows, starts, indices, values }: SparseMatrix) {
    this.indices = indices;
    this.cumulative = new Float64Array(values.length);
    this.guide = new Int32Array(rows * buckets);
    for (let row = 0; row < rows; row++) {
      let total = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        total += values[entry];
        this.cumulative[entry] = total;
      }
      // A row that sums to a hair under one must not let a draw run past its end.
      this.cumulative[starts[row + 1] - 1] = Infinity;
      let entry = starts[row];
      for (let bucket = 0; bucket < buckets; bucket++) {
        while (this.cumulative[entry] <= bucket / buckets) entry++;
        this.guide[row * buckets + bucket] = entry;
      }
    }
  }

  /** Replaces each row by the column that the uniform beside it, in [0, 1), draws from that row. */
  drawAll(rows: Int32Array, uniforms: Float64Array): void {
    const { guide, cumulative, indices } = this;
    for (let i = 0; i < rows.length; i++) {
      const uniform = uniforms[i];
      let entry = guide[rows[i] * buckets + ((uniform * buckets) | 0)];
      // The first step is arithmetic, because as a branch it cannot be predicted.
      entry += +(cumulative[entry] <= uniform);
      while (cumulative[entry] <= uniform) entry++;
      rows[i] = indices[entry];
    }
  }
}
