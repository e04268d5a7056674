import {
  fourierTransform,
  sparseMatrix,
  sparseProduct,
  toeplitzProduct,
  toeplitzWidth,
  Workspace,
  withoutKernels,
} from "@carryover/numerics";
import { expect, test } from "vitest";

const wavy = (length, seed) => new Float64Array(length).map((_, at) => Math.sin(seed + at * at));

test("the Fourier transform is the sum that defines it, and swapping its arguments inverts it", () => {
  const [x, y] = [wavy(16, 1), wavy(16, 2)];
  const [real, imaginary] = [x.slice(), y.slice()];
  fourierTransform(real, imaginary);
  for (const k of x.keys()) {
    const [cosines, sines] = [Math.cos, Math.sin].map((f) => x.map((_, j) => f((-2 * Math.PI * j * k) / 16)));
    expect(real[k]).toBeCloseTo(
      x.reduce((total, _, j) => total + x[j] * cosines[j] - y[j] * sines[j], 0),
      12,
    );
    expect(imaginary[k]).toBeCloseTo(
      x.reduce((total, _, j) => total + x[j] * sines[j] + y[j] * cosines[j], 0),
      12,
    );
  }
  fourierTransform(imaginary, real);
  for (const j of x.keys()) expect(real[j] / 16).toBeCloseTo(x[j], 12);
});

test("the kernels for eight columns give the same bits as their twins", () => {
  const [size, reach] = [13, 3];
  const matrix = sparseMatrix(size, size, (row, add) => {
    for (let column = Math.max(0, row - reach); column < Math.min(size, row + (row % 5)); column++)
      add(column, Math.cos(row + 3 * column));
  });
  const [dense, diagonals] = [wavy(size * toeplitzWidth, 1), wavy((2 * reach + 1) * toeplitzWidth, 2)];
  function products() {
    const [weighted, plain] = [dense.slice(), dense.slice()];
    toeplitzProduct(matrix, diagonals, weighted, weighted);
    sparseProduct(matrix, dense, toeplitzWidth, plain, new Workspace());
    return { weighted, plain };
  }
  expect(products()).toEqual(withoutKernels(products));
});
