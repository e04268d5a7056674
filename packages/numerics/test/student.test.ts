import {
  forEachGaussNode,
  studentCdf,
  studentDensity,
  studentDistribution,
  studentQuantile,
} from "@carryover/numerics";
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

test("Student's t with any degrees of freedom agrees with the closed forms for 1, 2 and 4", () => {
  for (const z of [-40, -3, -1.2, -0.1, 0, 0.4, 1.7, 9]) {
    expect(studentDistribution(1).cdf(z)).toBeCloseTo(0.5 + Math.atan(z) / Math.PI, 13);
    expect(studentDistribution(2).cdf(z)).toBeCloseTo(0.5 + z / (2 * Math.sqrt(2 + z * z)), 13);
    expect(studentDistribution(4).cdf(z)).toBeCloseTo(studentCdf(z), 13);
    expect(studentDistribution(4).logDensity(z)).toBeCloseTo(Math.log(studentDensity(z)), 12);
    const { cdf, logDensity } = studentDistribution(5.46);
    expect((cdf(z + 1e-4) - cdf(z - 1e-4)) / 2e-4).toBeCloseTo(Math.exp(logDensity(z)), 8);
  }
});
