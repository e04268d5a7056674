import {
  dot,
  findRoot,
  gaussLegendre,
  gaussRule,
  normalCdf,
  normalDensity,
  normalMass,
  numpyNormals,
  randomStream,
  slopeWeights,
} from "@carryover/numerics";
import libraryCdf from "@stdlib/stats-base-dists-normal-cdf";
import { expect, test } from "vitest";

test("the 7-point rule of the normal truncated at 5 is the paper's, not Gauss–Hermite", () => {
  const { nodes, weights } = gaussRule(normalDensity, -5, 5, 7);
  for (const [i, node] of [0, 1.14524767, 2.34475434, 3.69759266].entries()) {
    expect(nodes[3 + i]).toBeCloseTo(node, 8);
    expect(nodes[3 - i]).toBeCloseTo(-node, 8);
    expect(weights[3 + i]).toBeCloseTo([0.45367563, 0.24056361, 0.03195651, 0.00064206][i], 8);
  }
});

test.each([1, 4, 9])("Gauss–Legendre with %i nodes is exact to its degree", (count) => {
  const { nodes, weights } = gaussLegendre(count);
  expect(
    dot(
      weights,
      nodes.map((x) => x ** (2 * count - 1)),
    ),
  ).toBeCloseTo(1 / (2 * count), 14);
});

test("far tails keep their digits on both sides", () => {
  expect(normalMass(10, Infinity) / 7.619853024160527e-24).toBeCloseTo(1, 12);
  expect(normalMass(-Infinity, -10)).toBe(normalMass(10, Infinity));
});

test("five-point slopes are exact for a quartic on an uneven grid", () => {
  const nodes = Float64Array.of(0, 0.1, 0.3, 0.7, 1.5);
  for (const [at, x] of nodes.entries()) {
    expect(
      dot(
        slopeWeights(nodes, 0, 5, at),
        nodes.map((y) => y ** 4),
      ),
    ).toBeCloseTo(4 * x ** 3, 11);
  }
});

test("roots are found for smooth, unbounded and step functions", () => {
  expect(findRoot((x) => x * x - 2, 0, 2)).toBeCloseTo(Math.SQRT2, 14);
  expect(findRoot((x) => x ** -16 - 2, 0, 9)).toBeCloseTo(2 ** (-1 / 16), 14);
  expect(findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeCloseTo(0.3, 14);
});

test("seed 123 gives NumPy's legacy normals", async () => {
  const normal = await numpyNormals(123);
  for (const draw of [-1.0856306033, 0.9973454466, 0.2829784981, -1.5062947139])
    expect(normal()).toBeCloseTo(draw, 9);
});

test("streams repeat with their seed and differ between seeds", () => {
  const [a, again, b] = [1, 1, 2].map((seed) => {
    const out = new Float64Array(4);
    randomStream(seed).uniforms(out);
    return [...out];
  });
  expect(again).toEqual(a);
  expect(b).not.toEqual(a);
  expect(() => randomStream(-1)).toThrow("seed must be a whole number");
});

test("truncated normal draws have the truncated distribution", () => {
  const draws = new Float64Array(200_000);
  randomStream(1).normals(draws, 2);
  expect(draws.every((z) => Math.abs(z) <= 2)).toBe(true);
  for (const z of [-1.5, -0.5, 0, 1]) {
    const share = normalMass(-2, z) / normalMass(-2, 2);
    const error = Math.sqrt((share * (1 - share)) / draws.length);
    expect(Math.abs(draws.filter((draw) => draw < z).length / draws.length - share)).toBeLessThan(4 * error);
  }
});

test("the normal distribution function is a library's, to rounding, far into both tails", () => {
  for (let z = -37; z < 9; z += 0.0137) {
    // Squaring z rounds the exponent, by more as z grows.
    expect(Math.abs(normalCdf(z) / libraryCdf(z, 0, 1) - 1)).toBeLessThan(2e-15 * (1 + z * z));
  }
  expect([-Infinity, Infinity, Number.NaN].map(normalCdf)).toEqual([0, 1, Number.NaN]);
});
