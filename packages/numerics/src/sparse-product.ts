import { type SparseMatrix, timesVector } from "./sparse.ts";
import { addressesOf, hasKernels, Workspace } from "./workspace.ts";

function plainProduct(
  { rows, starts, indices, values }: SparseMatrix,
  dense: Float64Array,
  width: number,
  out: Float64Array,
): void {
  out.fill(0, 0, rows * width);
  for (let row = 0; row < rows; row++) {
    const to = row * width;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const weight = values[entry];
      const from = indices[entry] * width;
      for (let column = 0; column < width; column++) out[to + column] += weight * dense[from + column];
    }
  }
}

// A step alternates between the two products, and each keeps its matrix in its own memory.
const [workspace, rowWorkspace] = [new Workspace(), new Workspace()];

/** out = A · dense, where `dense` and `out` are row-major with `width` columns. They may be one array. */
export function sparseProduct(
  matrix: SparseMatrix,
  dense: Float64Array,
  width: number,
  out: Float64Array,
): void {
  if (!hasKernels()) {
    plainProduct(matrix, dense === out ? dense.slice() : dense, width, out);
    return;
  }
  const { kernels, placed } = workspace.place(
    [matrix.starts, matrix.indices, matrix.values, dense, matrix.rows * width],
    3,
  );
  const [starts, indices, values, denseAt, outAt] = addressesOf(placed);
  kernels.sparseProduct(starts, indices, values, matrix.rows, denseAt, width, outAt);
  out.set(placed[4]);
}

/** Each row of `out` = A · that row of `dense`. Both are row-major. */
export function productByRows(matrix: SparseMatrix, dense: Float64Array, out: Float64Array): void {
  const { rows, columns, starts, indices, values } = matrix;
  const count = dense.length / columns;
  if (!hasKernels()) {
    for (let i = 0; i < count; i++) timesVector(matrix, dense.subarray(i * columns), out.subarray(i * rows));
    return;
  }
  const { kernels, placed } = rowWorkspace.place(
    [starts, indices, values, dense, count * rows, 12 * (columns + rows)],
    3,
  );
  kernels.productByRows(...addressesOf(placed), rows, columns, count);
  out.set(placed[4]);
}
