import { denseRows, kroneckerFactors, type SparseMatrix, sparseMatrix, timesVector } from "./sparse.ts";
import { joined } from "./vectors.ts";
import { addressesOf, hasKernels, Workspace } from "./workspace.ts";

function plainPass({ matrix, count, width }: Pass, dense: Float64Array, out: Float64Array): void {
  const { rows, starts, indices, values } = matrix;
  out.fill(0, 0, count * rows * width);
  for (let first = 0; first < count * rows; first += rows) {
    for (let row = 0; row < rows; row++) {
      const to = (first + row) * width;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        const weight = values[entry];
        const from = (first + indices[entry]) * width;
        for (let column = 0; column < width; column++) out[to + column] += weight * dense[from + column];
      }
    }
  }
}

/** The kernel takes this many columns at a time. */
const stripWidth = 12;

/**
 * A product reads each row of a table many times, and the rows of a wide table lie too far apart to stay in the processor's
 * cache. So a table is multiplied a block of columns at a time, and a block of about this size is copied together first.
 */
const blockSize = 8000;

/** One matrix, applied in place to each of `count` consecutive tables of `width` columns. */
interface Pass {
  matrix: SparseMatrix;
  count: number;
  width: number;
}

/** A Kronecker product takes two passes. Its outer factor sees each group of rows as one long row, and its inner one acts within each group. */
function passesOf(matrix: SparseMatrix, width: number): Pass[] {
  const factors = kroneckerFactors(matrix);
  if (!factors) return [{ matrix, count: 1, width }];
  const { outer, inner } = factors;
  return [
    { matrix: outer, count: 1, width: inner.rows * width },
    { matrix: inner, count: outer.rows, width },
  ];
}

const heightOf = ({ rows, columns }: SparseMatrix): number => Math.max(rows, columns);

const blockWidthOf = ({ matrix, width }: Pass): number =>
  Math.min(width, stripWidth * Math.ceil(blockSize / (stripWidth * heightOf(matrix))));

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
  const passes = passesOf(matrix, width);
  if (!hasKernels()) {
    for (const [i, pass] of passes.entries())
      plainPass(pass, i > 0 || dense === out ? out.slice() : dense, out);
    return;
  }
  const constants = passes.flatMap(({ matrix: { starts, indices, values } }) => [starts, indices, values]);
  const block = Math.max(...passes.map((pass) => heightOf(pass.matrix) * blockWidthOf(pass)));
  const { kernels, placed } = workspace.place(
    [...constants, block, block, heightOf(matrix) * width],
    constants.length,
  );
  const addresses = addressesOf(placed);
  const table = placed[constants.length + 2];
  table.set(dense.subarray(0, matrix.columns * width));
  for (const [i, pass] of passes.entries()) {
    const { rows, columns } = pass.matrix;
    const operands = [...addresses.slice(3 * i, 3 * i + 3), ...addresses.slice(constants.length)];
    kernels.productInPlace(...operands, rows, columns, pass.width, blockWidthOf(pass), pass.count);
  }
  out.set(table.subarray(0, matrix.rows * width));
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
    [starts, indices, values, dense, count * rows, stripWidth * (columns + rows)],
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
