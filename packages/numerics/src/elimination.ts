/**
 * Solves A·x = b by elimination without pivoting, overwriting `rows`. That is stable for positive definite matrices
 * and for M-matrices. Returns nothing if a pivot is not positive.
 */
export function solveWithoutPivoting(rows: Float64Array[], b: Float64Array): Float64Array | undefined {
  const size = b.length;
  const x = b.slice();
  for (let k = 0; k < size; k++) {
    const pivotRow = rows[k];
    if (!(pivotRow[k] > 0)) return undefined;
    let end = size;
    while (pivotRow[end - 1] === 0) end--;
    for (let i = k + 1; i < size; i++) {
      const row = rows[i];
      if (row[k] === 0) continue;
      const factor = row[k] / pivotRow[k];
      for (let j = k + 1; j < end; j++) row[j] -= factor * pivotRow[j];
      x[i] -= factor * x[k];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let j = k + 1; j < size; j++) x[k] -= rows[k][j] * x[j];
    x[k] /= rows[k][k];
  }
  return x;
}
