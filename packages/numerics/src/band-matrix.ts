import { addressesOf, hasKernels, Workspace } from "./workspace.ts";

const workspace = new Workspace();

/** A square matrix whose row i holds the columns from `first[i]` up to, but without, `end[i]`. */
export class BandMatrix {
  readonly size: number;
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** Entry (i, j) is at `origins[i] + j`. */
  readonly origins: Int32Array;
  readonly values: Float64Array;

  /** Each row must hold its diagonal, and `end` must not fall, so that elimination stays inside the band. */
  constructor(first: Int32Array, end: Int32Array) {
    this.size = first.length;
    this.first = first;
    this.end = end;
    let size = 0;
    this.origins = first.map((from, row) => {
      size += end[row] - from;
      return size - end[row];
    });
    this.values = new Float64Array(size);
  }

  /** Overwrites the matrix with its factors L and U, without pivoting. Says whether every pivot is usable. */
  factor(): boolean {
    const { first, end, origins, values } = this;
    if (hasKernels()) {
      const { kernels, placed } = workspace.place([first, end, origins, values]);
      kernels.factorBand(...addressesOf(placed), first.length);
      values.set(placed[3]);
    } else plainFactor(this);
    return origins.every((origin, row) => Number.isFinite(values[origin + row] + 1 / values[origin + row]));
  }

  /** The solution of A·x = right, once A is factored. */
  solve(right: Float64Array): Float64Array {
    const b = right.slice();
    const { first, end, origins, values } = this;
    for (let i = 0; i < b.length; i++) b[i] -= rowTimes(values, origins[i], b, first[i], i);
    for (let i = b.length - 1; i >= 0; i--)
      b[i] = (b[i] - rowTimes(values, origins[i], b, i + 1, end[i])) / values[origins[i] + i];
    return b;
  }

  /** The same for Aᵀ·x = right. */
  solveTransposed(right: Float64Array): Float64Array {
    const b = right.slice();
    const { first, end, origins, values } = this;
    for (let i = 0; i < b.length; i++) {
      b[i] /= values[origins[i] + i];
      subtractRow(values, origins[i], b[i], b, i + 1, end[i]);
    }
    for (let i = b.length - 1; i >= 0; i--) subtractRow(values, origins[i], b[i], b, first[i], i);
    return b;
  }
}

function rowTimes(values: Float64Array, origin: number, x: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let j = from; j < to; j++) total += values[origin + j] * x[j];
  return total;
}

function subtractRow(
  values: Float64Array,
  origin: number,
  factor: number,
  x: Float64Array,
  from: number,
  to: number,
): void {
  for (let j = from; j < to; j++) x[j] -= factor * values[origin + j];
}

function plainFactor({ first, end, origins, values }: BandMatrix): void {
  origins.forEach((row, i) => {
    for (let k = first[i]; k < i; k++) {
      const pivotRow = origins[k];
      const factor = values[row + k] / values[pivotRow + k];
      values[row + k] = factor;
      for (let j = k + 1; j < end[k]; j++) values[row + j] -= factor * values[pivotRow + j];
    }
  });
}
