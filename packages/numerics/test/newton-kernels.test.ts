import {
  BandMatrix,
  correctedFixedPoint,
  dot,
  fixedPoint,
  Interpolation,
  productByRows,
  randomStream,
  sparseMatrix,
  timesVector,
  withoutKernels,
} from "@carryover/numerics";
import { expect, test } from "vitest";

const random = randomStream(1);
function draws(count) {
  const out = new Float64Array(count);
  random.uniforms(out);
  return out;
}

test("a band matrix solves its system and the transposed one, with the same bits with and without the kernel", () => {
  for (const size of [1, 2, 7, 40]) {
    const first = Int32Array.from(draws(size), (u, i) => Math.max(0, i - Math.floor(9 * u)));
    const end = first.map((_, i) => Math.min(size, 3 * Math.floor(i / 3) + 6));
    const dense = Array.from(first, (from, i) =>
      draws(size).map((u, j) => (j < from || j >= end[i] ? 0 : i === j ? 9 : u - 0.5)),
    );
    const factored = () => {
      const matrix = new BandMatrix(first, end);
      for (const [i, row] of dense.entries())
        matrix.values.set(row.subarray(first[i], end[i]), matrix.origins[i] + first[i]);
      expect(matrix.factor()).toBe(true);
      return matrix;
    };
    const [matrix, right] = [factored(), draws(size)];
    expect(withoutKernels(factored).values).toEqual(matrix.values);
    for (const [i, row] of dense.entries()) {
      expect(dot(row, matrix.solve(right))).toBeCloseTo(right[i], 13);
      expect(
        dot(
          Float64Array.from(dense, (other) => other[i]),
          matrix.solveTransposed(right),
        ),
      ).toBeCloseTo(right[i], 13);
    }
  }
  expect(new BandMatrix(Int32Array.of(0), Int32Array.of(1)).factor()).toBe(false);
});

test("the product by rows is a product with each row, however many there are", () => {
  const matrix = sparseMatrix(5, 7, (_, add) => {
    for (const [column, u] of draws(7).entries()) add(column, u < 0.6 ? u : 0);
  });
  for (let count = 1; count < 36; count++) {
    const [dense, out] = [draws(7 * count), new Float64Array(5 * count)];
    productByRows(matrix, dense, out);
    for (let i = 0; i < count; i++)
      expect(out.slice(5 * i, 5 * i + 5)).toEqual(timesVector(matrix, dense.subarray(7 * i)));
  }
});

test.each([1, 3])(
  "interpolation of degree %i is exact to that degree, and scattering is its transpose",
  (degree) => {
    const grid = Float64Array.of(0, 0.1, 0.3, 0.35, 0.6, 0.9);
    const points = draws(30).sort();
    const interpolation = new Interpolation(grid, degree, 30).place(points);
    const values = grid.map((x) => (x + 1) ** degree);
    const found = interpolation.gather(values);
    for (const [i, x] of points.entries()) expect(found[i]).toBeCloseTo((Math.min(x, 0.9) + 1) ** degree, 13);
    const masses = draws(30);
    expect(dot(interpolation.scatter(masses, new Float64Array(6)), values)).toBeCloseTo(
      dot(masses, found),
      12,
    );
  },
);

test("a good correction saves most steps, and a harmful one costs some but not the answer", () => {
  const rates = draws(40).map((u) => 1 - 10 ** (-2 * u));
  const problem = {
    map: (x, out) => out.set(x.map((value, i) => 1 + rates[i] * value)),
    distance: (x, image) => Math.max(...x.map((value, i) => Math.abs(value - image[i]))),
    start: new Float64Array(40),
    tolerance: 1e-10,
    maxIterations: 5000,
    depth: 6,
  };
  const [good, ...harmful] = [0.9, -50, Number.NaN].map((strength) =>
    correctedFixedPoint(problem, {
      delay: 1,
      apply(x, image) {
        image.set(image.map((value, i) => value + (strength * rates[i] * (value - x[i])) / (1 - rates[i])));
        return false;
      },
    }),
  );
  expect(good.iterations).toBeLessThan(fixedPoint(problem).iterations / 5);
  for (const { converged, solution } of [good, ...harmful]) {
    expect(converged).toBe(true);
    for (const [i, value] of solution.entries()) expect(value).toBeCloseTo(1 / (1 - rates[i]), 7);
  }
});
