import { expect, test } from "vitest";
import { ar1Parameters, estimateAr1 } from "../src/index.ts";

let seed = 1;
function uniform() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

function simulate({ mean, persistence, sd }, count, start = mean) {
  const path = [start];
  while (path.length < count) {
    path.push(mean + persistence * (path.at(-1) - mean) + sd * Math.sqrt(1 - persistence ** 2) * normal());
  }
  return path;
}

const truth = { mean: 1.01, persistence: 0.8, sd: 0.03 };

test("the estimate maximises the likelihood, and its covariance inverts the curvature", () => {
  // A start far from the mean makes the estimates of μ and ρ correlated.
  const path = simulate(truth, 200, 1.2);
  const estimate = estimateAr1(path);
  const errors = ar1Parameters.map((name) => estimate.standardErrors[name]);
  const step = 1e-3;
  function likelihood(...moves) {
    const point = ar1Parameters.map((name) => estimate[name]);
    for (const [at, sign] of moves) point[at] += sign * step * errors[at];
    const [mean, persistence, sd] = point;
    const variance = sd ** 2 * (1 - persistence ** 2);
    const term = (value, at) =>
      Math.log(variance) + (value - mean - persistence * (path[at] - mean)) ** 2 / variance;
    return path.slice(1).reduce((sum, value, at) => sum - term(value, at) / 2, 0);
  }
  const information = (i, j) =>
    (likelihood([i, 1], [j, -1]) +
      likelihood([i, -1], [j, 1]) -
      likelihood([i, 1], [j, 1]) -
      likelihood([i, -1], [j, -1])) /
    (4 * step ** 2);
  const axes = [0, 1, 2];
  for (const i of axes) {
    expect((likelihood([i, 1]) - likelihood([i, -1])) / (2 * step)).toBeCloseTo(0, 4);
    for (const j of axes) {
      const correlation = (k) => estimate.covariance[k][j] / (errors[k] * errors[j]);
      expect(axes.reduce((sum, k) => sum + information(i, k) * correlation(k), 0)).toBeCloseTo(
        Number(i === j),
        4,
      );
    }
  }
});

test("95% intervals cover the truth about 95% of the time", () => {
  const estimates = Array.from({ length: 1000 }, () => estimateAr1(simulate(truth, 1000)));
  for (const name of ar1Parameters) {
    const covered = estimates.filter(
      (fit) => Math.abs(fit[name] - truth[name]) < 1.96 * fit.standardErrors[name],
    );
    // The count has a standard deviation of 7.
    expect(Math.abs(covered.length - 950)).toBeLessThan(25);
  }
});

test.each([
  [[1, 2, 4, 8, 16], /my data.*ρ = 2.0000/],
  [[1.01, 1.02, 1.03, 1.04, 1.05], /ρ = 1.0000/],
  [[1, -2, 4, -8, 16], /ρ = -2.0000/],
  [[1.1, 1.1, 1.1, 1.1], /constant/],
  [[1, 2, 1], /at least 4/],
  [[1, 2, Number.NaN, 1], /finite/],
])("refuses %j", (values, pattern) => {
  expect(() => estimateAr1(values, "my data")).toThrow(pattern);
});
