import { maximiseByBhhh } from "@carryover/fitting";
import { mean, randomStream, standardDeviation } from "@carryover/numerics";
import { expect, test } from "vitest";

const draws = new Float64Array(200);
randomStream(1).normals(draws);
const data = draws.map((z) => 3 + 2 * z);
const normal = ([centre, logSd]) => data.map((x) => -logSd - 0.5 * ((x - centre) / Math.exp(logSd)) ** 2);
const wide = { lower: -10, upper: 10 };
const options = {
  start: [0, 0],
  steps: [0.5, 0.5],
  bounds: [wide, wide],
  tolerance: 1e-6,
  maxEvaluations: 200,
};
const spreadAbout = (centre) => Math.sqrt(mean([...data].map((x) => (x - centre) ** 2)));

test("it finds a normal's mean and sd", () => {
  const { point } = maximiseByBhhh(normal, options);
  expect(point[0]).toBeCloseTo(mean([...data]), 2);
  expect(Math.exp(point[1])).toBeCloseTo(standardDeviation([...data]), 2);
});

test.each([
  ["a bound", { bounds: [{ lower: -10, upper: 1 }, wide] }, 1],
  ["a step of zero", { steps: [0, 0.5] }, 0],
])("%s holds one coordinate, and the other is the best given that", (_, changes, held) => {
  const { point } = maximiseByBhhh(normal, { ...options, ...changes });
  expect(point[0]).toBe(held);
  expect(Math.exp(point[1])).toBeCloseTo(spreadAbout(held), 1);
});

test("it keeps out of infeasible points, and gives −∞ if it starts there", () => {
  const fenced = (point) => (point[0] > 2 ? undefined : normal(point));
  const { point } = maximiseByBhhh(fenced, options);
  expect(point[0]).toBeGreaterThan(1.5);
  expect(point[0]).toBeLessThanOrEqual(2);
  expect(maximiseByBhhh(fenced, { ...options, start: [5, 0] }).value).toBe(-Infinity);
});
