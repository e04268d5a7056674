import {
  criticalValue,
  dot,
  extent,
  linearSpace,
  orthogonalBasis,
  residualsOn,
  splineBasis,
  studentQuantile,
} from "@carryover/numerics";
import { expect, test } from "vitest";

const largest = (values) => extent(values.map(Math.abs))[1];

test("a spline basis is orthogonal, and spans a natural spline but not a cubic", () => {
  const [time, basis] = [linearSpace(0, 1, 41), splineBasis(41, 3)];
  for (const [i, a] of basis.entries())
    for (const [j, b] of basis.entries()) expect(dot(a, b) / 41).toBeCloseTo(i === j ? 1 : 0, 12);
  // The natural spline through (0, 0), (½, 1) and (1, 0).
  const arch = time.map((t) => Math.min(t, 1 - t)).map((t) => 3 * t - 4 * t ** 3);
  expect(largest(residualsOn(basis, arch))).toBeLessThan(1e-12);
  expect(
    largest(
      residualsOn(
        basis,
        time.map((t) => t ** 3),
      ),
    ),
  ).toBeGreaterThan(0.01);
});

test("a column that adds nothing is left out of a basis", () => {
  const line = linearSpace(3, 7, 10);
  expect(orthogonalBasis([line, new Float64Array(10)], splineBasis(10, 2))).toHaveLength(2);
});

test("critical values are those of the tables", () => {
  for (const [degrees, value] of [
    [1, 12.706],
    [5, 2.571],
    [10, 2.228],
    [51, 2.008],
  ])
    expect(criticalValue(degrees)).toBeCloseTo(value, 3);
  expect(criticalValue(4, 0.8)).toBeCloseTo(studentQuantile(0.9), 10);
});
