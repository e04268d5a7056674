import { computationError } from "@carryover/errors";
import { solveWithoutPivoting } from "./elimination.ts";
import { fixedPoint } from "./fixed-point.ts";
import { denseRows, type SparseMatrix, timesVector } from "./sparse.ts";
import { extent, sum } from "./vectors.ts";

const tolerance = 2e-14;

/** Collatz and Wielandt: for positive x, the ratios (A·x)/x bracket the spectral radius. */
function bracket(image: Float64Array, x: Float64Array): [number, number] {
  const ratios = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) ratios[i] = image[i] / x[i];
  return extent(ratios);
}

/** Noda's inverse iteration, whose upper bound falls quadratically. */
function byInverseIteration(matrix: SparseMatrix): number {
  const negated = denseRows({ ...matrix, values: matrix.values.map((value) => -value) });
  let x: Float64Array = new Float64Array(matrix.rows).fill(1);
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
  let radius = 0;
  // Accelerated power steps come first, for as long as they cost less than a few dense eliminations.
  const { converged } = fixedPoint({
    map(x, image) {
      timesVector(matrix, x, image);
      const growth = sum(image) / sum(x);
      // Keeping a tenth of x damps the rotation of a periodic chain.
      for (let i = 0; i < size; i++) image[i] = Math.max(0.1 * x[i] + (0.9 * image[i]) / growth, 1e-280);
      radius = growth;
    },
    // This is the width of the bracket, which holds `radius` too.
    distance(x, image) {
      const [low, high] = bracket(image, x);
      return low > 0 ? (high - low) / 0.9 : Infinity;
    },
    start: new Float64Array(size).fill(1),
    tolerance,
    maxIterations: Math.ceil(size ** 3 / (matrix.values.length + 40 * size)),
    depth: 10,
  });
  return converged ? radius : byInverseIteration(matrix);
}
