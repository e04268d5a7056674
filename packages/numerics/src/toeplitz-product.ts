import type { SparseMatrix } from "./sparse.ts";
import { addressesOf, hasKernels, Workspace } from "./workspace.ts";

/** How many vectors `toeplitzProduct` multiplies at once. */
export const toeplitzWidth = 8;

const workspace = new Workspace();

/**
 * Multiplies eight vectors by one matrix A, whose entries are weighted for each vector by the diagonal that they lie on:
 *
 *     out[i, s] = Σⱼ A[i, j] · diagonals[reach + j − i, s] · dense[j, s]
 *
 * The arrays are row-major, with `toeplitzWidth` columns. `diagonals` has 2·reach + 1 rows, and A has no entry further
 * than `reach` from its main diagonal. `dense` and `out` may be one array.
 */
export function toeplitzProduct(
  { rows, starts, indices, values }: SparseMatrix,
  diagonals: Float64Array,
  dense: Float64Array,
  out: Float64Array,
): void {
  const reach = (diagonals.length / toeplitzWidth - 1) / 2;
  if (hasKernels()) {
    const { kernels, placed } = workspace.place([starts, indices, values, dense, diagonals, out.length], 3);
    kernels.toeplitzProduct(...addressesOf(placed), rows, reach);
    out.set(placed[5]);
    return;
  }
  const vectors = dense.slice();
  out.fill(0);
  for (let row = 0; row < rows; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const from = indices[entry] * toeplitzWidth;
      const factors = from + (reach - row) * toeplitzWidth;
      for (let s = 0; s < toeplitzWidth; s++)
        out[row * toeplitzWidth + s] += values[entry] * (vectors[from + s] * diagonals[factors + s]);
    }
  }
}
