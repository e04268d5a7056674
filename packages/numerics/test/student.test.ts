import { forEachGaussNode, studentCdf, studentDensity, studentQuantile } from "@carryover/numerics";
import fc from "fast-check";
import { expect, test } from "vitest";

test("Student's distribution function integrates its density, and its quantiles invert it", () => {
  const agree = (z) => {
    let area = 0;
    forEachGaussNode({ low: 0, high: z, panels: 40, count: 8 }, (x, weight) => {
      area += weight * studentDensity(x);
    });
    expect(studentCdf(z)).toBeCloseTo(0.5 + area, 10);
    expect(studentQuantile(studentCdf(z))).toBeCloseTo(z, 6);
  };
  fc.assert(fc.property(fc.double({ min: -30, max: 30, noNaN: true }), agree), { seed: 1 });
  expect(studentQuantile(0.975)).toBeCloseTo(2.776, 3);
});
