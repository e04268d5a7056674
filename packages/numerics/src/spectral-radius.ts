import { computationError } from "@carryover/errors";
import { solveWithoutPivoting } from "./elimination.ts";
import { denseRows, type SparseMatrix, timesVector } from "./sparse.ts";
import { extent } from "./vectors.ts";

const tolerance = 2e-14;

/** Collatz and Wielandt: for positive x, the ratios (A·x)/x bracket the spectral radius. */
const bracket = (image: Float64Array, x: Float64Array): [number, number] =>
  extent(image.map((y, i) => y / x[i]));

/** Noda's inverse iteration, whose upper bound falls quadratically. */
function byInverseIteration(matrix: SparseMatrix, start: Float64Array): number {
  const negated = denseRows({ ...matrix, values: matrix.values.map((value) => -value) });
  let x = start;
  let [low, high] = bracket(timesVector(matrix, x), x);
  for (let step = 0; high - low > tolerance * high; step++) {
    if (step === 500)
      throw computationError("The spectral radius of the discount operator did not converge.");
    const shifted = negated.map((row) => row.slice());
    shifted.forEach((row, i) => {
      row[i] += high;
    });
    const next = solveWithoutPivoting(shifted, x);
    if (!next) break;
    const [least, most] = bracket(x, next);
    [low, high] = [high - most, high - least];
    if (least < Number.EPSILON * high) break;
    const largest = extent(next)[1];
    x = next.map((value) => Math.max(value / largest, 1e-280));
  }
  return high;
}

/** The spectral radius of a non-negative irreducible matrix. */
export function spectralRadius(matrix: SparseMatrix): number {
  const size = matrix.rows;
  const x = new Float64Array(size).fill(1);
  const image = new Float64Array(size);
  // Power steps come first, for as long as they cost less than one dense elimination.
  for (let step = 1; step * matrix.values.length < size ** 3 / 3; step++) {
    timesVector(matrix, x, image);
    if (step % 16 === 0) {
      const [low, high] = bracket(image, x);
      if (high - low <= tolerance * high) return high;
    }
    const largest = extent(image)[1];
    // Keeping a tenth of x damps the rotation of a periodic chain.
    for (let i = 0; i < size; i++) x[i] = Math.max(0.1 * x[i] + (0.9 * image[i]) / largest, 1e-280);
  }
  return byInverseIteration(matrix, x);
}
