/** A matrix in compressed rows: row i holds the entries `starts[i]` to `starts[i + 1] − 1`. It never changes. */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** Builds a matrix row by row. `fill` adds each entry of its row once; zeros are left out. */
export function sparseMatrix(
  rows: number,
  columns: number,
  fill: (row: number, add: (column: number, value: number) => void) => void,
): SparseMatrix {
  const starts = new Int32Array(rows + 1);
  let indices = new Int32Array(8 * rows + 8);
  let values = new Float64Array(indices.length);
  let size = 0;
  const add = (column: number, value: number): void => {
    if (value === 0) return;
    if (size === values.length) {
      const [fullIndices, fullValues] = [indices, values];
      indices = new Int32Array(4 * size);
      values = new Float64Array(4 * size);
      indices.set(fullIndices);
      values.set(fullValues);
    }
    indices[size] = column;
    values[size++] = value;
  };
  for (let row = 0; row < rows; row++) {
    fill(row, add);
    starts[row + 1] = size;
  }
  return { rows, columns, starts, indices: indices.slice(0, size), values: values.slice(0, size) };
}

export function forEachInRow(
  { starts, indices, values }: SparseMatrix,
  row: number,
  visit: (column: number, value: number) => void,
): void {
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) visit(indices[entry], values[entry]);
}

const identities = new WeakSet<SparseMatrix>();

/** `isIdentity` knows this matrix, so that a caller can skip a product with it. */
export function identityMatrix(size: number): SparseMatrix {
  const starts = new Int32Array(size + 1);
  for (let row = 0; row <= size; row++) starts[row] = row;
  const values = new Float64Array(size).fill(1);
  const matrix = { rows: size, columns: size, starts, indices: starts.subarray(0, size), values };
  identities.add(matrix);
  return matrix;
}

export const isIdentity = (matrix: SparseMatrix): boolean => identities.has(matrix);

/** Two square matrices. Row i · inner.rows + k of their Kronecker product pairs row i of `outer` with row k of `inner`. */
export interface KroneckerFactors {
  outer: SparseMatrix;
  inner: SparseMatrix;
}

const factorings = new WeakMap<SparseMatrix, KroneckerFactors>();

/** Records that a matrix is a Kronecker product. `sparseProduct` then applies the factors in turn, since they have far fewer entries. */
export function declareKronecker(matrix: SparseMatrix, factors: KroneckerFactors): void {
  factorings.set(matrix, factors);
}

export const kroneckerFactors = (matrix: SparseMatrix): KroneckerFactors | undefined =>
  factorings.get(matrix);

/** The multiplications that `sparseProduct` takes for each column. */
export function productCost(matrix: SparseMatrix): number {
  const factors = kroneckerFactors(matrix);
  if (!factors) return matrix.values.length;
  const { outer, inner } = factors;
  return outer.values.length * inner.rows + inner.values.length * outer.rows;
}

const transposes = new WeakMap<SparseMatrix, SparseMatrix>();

export function transpose(matrix: SparseMatrix): SparseMatrix {
  const transposed = transposes.get(matrix) ?? newTranspose(matrix);
  transposes.set(matrix, transposed);
  return transposed;
}

function newTranspose(matrix: SparseMatrix): SparseMatrix {
  const starts = new Int32Array(matrix.columns + 1);
  for (let entry = 0; entry < matrix.indices.length; entry++) starts[matrix.indices[entry] + 1]++;
  for (let column = 0; column < matrix.columns; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const indices = new Int32Array(matrix.indices.length);
  const values = new Float64Array(matrix.indices.length);
  for (let row = 0; row < matrix.rows; row++) {
    for (let entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
      const slot = next[matrix.indices[entry]]++;
      indices[slot] = row;
      values[slot] = matrix.values[entry];
    }
  }
  const transposed = { rows: matrix.columns, columns: matrix.rows, starts, indices, values };
  const parts = kroneckerFactors(matrix);
  if (parts) declareKronecker(transposed, { outer: transpose(parts.outer), inner: transpose(parts.inner) });
  return transposed;
}

/** A · diag(factors). */
export function scaleColumns(matrix: SparseMatrix, factors: ArrayLike<number>): SparseMatrix {
  const { rows, columns, starts, indices } = matrix;
  const values = matrix.values.slice();
  const scaled = { rows, columns, starts, indices, values };
  for (let entry = 0; entry < values.length; entry++) values[entry] *= factors[indices[entry]];
  const parts = kroneckerFactors(matrix);
  if (!parts) return scaled;
  // It stays a Kronecker product if the factors differ only between the outer matrix's columns.
  const size = parts.inner.columns;
  const byOuter = Float64Array.from({ length: columns / size }, (_, i) => factors[i * size]);
  if (Array.from(factors).every((factor, column) => factor === byOuter[Math.floor(column / size)]))
    declareKronecker(scaled, { outer: scaleColumns(parts.outer, byOuter), inner: parts.inner });
  return scaled;
}

/** A · vector. */
export function timesVector(
  matrix: SparseMatrix,
  vector: Float64Array,
  out: Float64Array = new Float64Array(matrix.rows),
): Float64Array {
  const { rows, starts, indices, values } = matrix;
  for (let row = 0; row < rows; row++) {
    let sum = 0;
    const end = starts[row + 1];
    for (let entry = starts[row]; entry < end; entry++) sum += values[entry] * vector[indices[entry]];
    out[row] = sum;
  }
  return out;
}

/** vectorᵀ · A. */
export function vectorTimes(
  vector: Float64Array,
  { rows, columns, starts, indices, values }: SparseMatrix,
  out: Float64Array = new Float64Array(columns),
): Float64Array {
  out.fill(0);
  for (let row = 0; row < rows; row++) {
    const weight = vector[row];
    const end = starts[row + 1];
    for (let entry = starts[row]; entry < end; entry++) out[indices[entry]] += weight * values[entry];
  }
  return out;
}

export function denseRow({ columns, starts, indices, values }: SparseMatrix, row: number): Float64Array {
  const dense = new Float64Array(columns);
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) dense[indices[entry]] += values[entry];
  return dense;
}

export const denseRows = (matrix: SparseMatrix): Float64Array[] =>
  Array.from({ length: matrix.rows }, (_, row) => denseRow(matrix, row));
