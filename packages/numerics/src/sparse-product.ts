import { denseRows, factorsOf, type SparseMatrix, sparseMatrix, timesVector } from "./sparse.ts";
import { joined } from "./vectors.ts";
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
const [sharedWorkspace, rowWorkspace] = [new Workspace(), new Workspace()];

/**
 * out = A · dense, where `dense` and `out` are row-major with `width` columns. They may be one array. A large matrix that
 * takes turns with others is copied only once if it has a `workspace` of its own.
 */
export function sparseProduct(
  matrix: SparseMatrix,
  dense: Float64Array,
  width: number,
  out: Float64Array,
  workspace = sharedWorkspace,
): void {
  const inTurn = factorsOf(matrix)?.toReversed() ?? [matrix];
  if (!hasKernels()) {
    for (const [i, part] of inTurn.entries())
      plainProduct(part, i > 0 || dense === out ? out.slice() : dense, width, out);
    return;
  }
  const constants = inTurn.flatMap(({ starts, indices, values }) => [starts, indices, values]);
  const { kernels, placed } = workspace.place([...constants, dense, matrix.rows * width], constants.length);
  const addresses = addressesOf(placed);
  // The product goes back and forth between the last two operands.
  let [from, to] = [constants.length, constants.length + 1];
  for (let at = 0; at < constants.length; at += 3, [from, to] = [to, from])
    kernels.sparseProduct(...addresses.slice(at, at + 3), matrix.rows, addresses[from], width, addresses[to]);
  out.set(placed[from].subarray(0, matrix.rows * width));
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

/** A small square matrix to a power of at least 1. */
export function matrixPower(matrix: SparseMatrix, power: number): SparseMatrix {
  if (power === 1) return matrix;
  const size = matrix.rows;
  const product = joined(denseRows(matrix));
  for (let done = 1; done < power; done++) sparseProduct(matrix, product, size, product);
  return sparseMatrix(size, size, (row, add) => {
    for (let column = 0; column < size; column++) add(column, product[row * size + column]);
  });
}
