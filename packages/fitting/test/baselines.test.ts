import { baselineSentences, compareWithBaselines, maximiseByNelderMead } from "@carryover/fitting";
import { drawStudents, randomStream, sum } from "@carryover/numerics";
import { expect, test } from "vitest";

const errors = new Float64Array(150);
drawStudents(randomStream(1), errors);
const logs = [3];
for (let t = 1; t < errors.length; t++) logs.push(0.6 + 0.001 * t + 0.8 * logs[t - 1] + 0.1 * errors[t]);
const prices = logs.map(Math.exp);

const densities = {
  normal: (z) => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI),
  heavyTailed: (z) => 12 * (4 + z * z) ** -2.5,
};

test.each(["normal", "heavyTailed"])(
  "the %s baseline is the peak of its likelihood, in the unit of prices",
  (name) => {
    const likelihood = ([intercept, slope, persistence, scale]) =>
      sum(
        logs.slice(1).map((log, t) => {
          const error = log - intercept - slope * (t - 75) - persistence * (logs[t] - 3.4);
          return Math.log(densities[name](error / scale) / scale / prices[t + 1]);
        }),
      );
    const { value } = maximiseByNelderMead(likelihood, {
      start: [3.4, 0, 0.5, 0.2],
      steps: [0.1, 0.001, 0.1, 0.05],
      bounds: new Array(4).fill({ lower: -9, upper: 9 }).with(3, { lower: 0.01, upper: 1 }),
      tolerance: 1e-5,
      maxEvaluations: 3000,
    });
    const { logLikelihood, gain } = compareWithBaselines(prices, 7)[name];
    expect(logLikelihood).toBeCloseTo(value, 5);
    expect(gain).toBeCloseTo(7 - value, 5);
  },
);

test("prices on an exact line leave the baselines finite", () => {
  const line = logs.map((_, t) => 2 * 1.01 ** t);
  expect(Object.values(compareWithBaselines(line, 0)).map(({ gain }) => Number.isFinite(gain))).toEqual([
    true,
    true,
  ]);
});

test.each([
  [1, 2, undefined],
  [1, -2, "with Student-t errors beats"],
  [-1, -2, "with normal or Student-t errors beats"],
])("with gains of %d and %d, any winner is named", (normal, heavyTailed, words) => {
  const [, verdict] = baselineSentences({ normal: { gain: normal }, heavyTailed: { gain: heavyTailed } });
  expect(verdict).toEqual(words && expect.stringContaining(words));
});
