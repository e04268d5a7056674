import {
  demandChain,
  isMonotone,
  jointProcess,
  markovChain,
  reducedBasisOf,
  rouwenhorst,
  schmittGroheUribe,
  simulatedDemandChain,
  stationaryCovariance,
  stationaryLaw,
  tauchen,
} from "@carryover/discretization";
import { denseRows, dot, numpyNormals, timesVector, vectorTimes } from "@carryover/numerics";
import { paperActivity, paperRate } from "@carryover/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

/** Cov(a(t), b(t + lag)) under the chain's stationary law, for a lag of 0 or 1. */
function covariance(chain, a, b, lag = 0) {
  const law = stationaryLaw(chain);
  const [meanA, meanB] = [dot(law, a), dot(law, b)];
  const later = lag ? timesVector(chain.transition, b) : b;
  return dot(
    law,
    a.map((value, i) => (value - meanA) * (later[i] - meanB)),
  );
}

test("Tauchen's three states have the normal's probabilities", () => {
  const chain = tauchen({ mean: 1, persistence: 0, sd: 0.01, states: 3 });
  expect([...chain.rate]).toEqual([0.97, 1, 1.03]);
  for (const row of denseRows(chain.transition)) expect(row[0]).toBeCloseTo(0.0668072013, 9);
});

test("Rouwenhorst's chain has the exact moments, and is monotone when persistence is positive", () => {
  fc.assert(
    fc.property(fc.integer({ min: -95, max: 99 }), fc.integer({ min: 2, max: 60 }), (percent, states) => {
      const chain = rouwenhorst({ mean: 1.02, persistence: percent / 100, sd: 0.02, states });
      expect(dot(stationaryLaw(chain), chain.rate)).toBeCloseTo(1.02, 12);
      expect(covariance(chain, chain.rate, chain.rate) / 0.02 ** 2).toBeCloseTo(1, 9);
      expect(covariance(chain, chain.rate, chain.rate, 1) / 0.02 ** 2).toBeCloseTo(percent / 100, 9);
      expect(isMonotone(chain)).toBe(percent >= 0);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  ["elimination", () => rouwenhorst({ ...paperRate, persistence: 0.99, states: 501 })],
  ["iteration", () => tauchen({ ...paperRate, states: 701 })],
])("the stationary law by %s is invariant", (_, build) => {
  const chain = build();
  const law = stationaryLaw(chain);
  expect(
    Math.max(...vectorTimes(law, chain.transition).map((mass, i) => Math.abs(mass - law[i]))),
  ).toBeLessThan(1e-14);
  expect(dot(law, chain.rate)).toBeCloseTo(paperRate.mean, 11);
});

test("no variance, or one state, is a constant rate", () => {
  for (const method of [tauchen, rouwenhorst]) {
    expect([...method({ ...paperRate, sd: 0 }).rate]).toEqual([paperRate.mean]);
    expect([...method({ ...paperRate, states: 1 }).rate]).toEqual([paperRate.mean]);
  }
});

test("the simulated chain is the authors': 417 states and 7,644 transitions", async () => {
  const chain = await simulatedDemandChain(paperRate, paperActivity, 123);
  expect([chain.size, chain.transition.values.length]).toEqual([417, 7644]);
});

test("Schmitt-Grohé and Uribe's method keeps the covariances of a VAR in three variables", async () => {
  const process = {
    coefficients: [
      [0.5, 0.2, 0],
      [0, 0.3, -0.2],
      [0.1, 0, 0.6],
    ],
    impact: [
      [1, 0, 0],
      [0.5, 1, 0],
      [0, 0.3, 0.5],
    ],
  };
  const points = [13, 13, 13];
  const { transition, states } = schmittGroheUribe(process, {
    points,
    periods: 200_000,
    normal: await numpyNormals(1),
  });
  const exact = stationaryCovariance(process);
  const column = (i) => Float64Array.from(states, (state) => state[i]);
  for (const [i, j] of [
    [0, 0],
    [0, 1],
    [1, 2],
    [2, 2],
  ]) {
    // Rounding to a grid adds step²/12 to a variance (Sheppard's correction).
    const rounding = i === j ? 40 / 12 ** 2 / 12 : 0;
    const scale = Math.sqrt(exact[i][i] * exact[j][j]);
    expect(
      Math.abs((covariance({ transition }, column(i), column(j)) - exact[i][j]) / scale - rounding),
    ).toBeLessThan(0.02);
  }
  expect(() => stationaryCovariance({ coefficients: [[1]], impact: [[1]] })).toThrow("not stationary");
});

test.each([
  [paperRate, paperActivity],
  [{ ...paperRate, states: 21 }, paperActivity],
  [{ ...paperRate, persistence: 0.52, states: 41 }, paperActivity],
  [
    { ...paperRate, persistence: -0.3, states: 31 },
    { persistence: 0.8, sensitivity: 2 },
  ],
  [
    { ...paperRate, states: 31 },
    { persistence: 0, sensitivity: 1 },
  ],
])("the demand chain's variances and correlations are within 1%% of the VAR's (%#)", (rate, activity) => {
  const chain = demandChain({ rate, activity });
  const process = jointProcess(rate, activity);
  const exact = stationaryCovariance(process);
  const variables = [chain.rate, chain.activity];
  const sd = variables.map((values) => Math.sqrt(covariance(chain, values, values)));
  for (const i of [0, 1]) {
    expect(Math.abs(sd[i] ** 2 / exact[i][i] - 1)).toBeLessThan(0.01);
    for (const j of [0, 1]) {
      const lagged = process.coefficients[j][0] * exact[0][i] + process.coefficients[j][1] * exact[1][i];
      for (const [lag, value] of [exact[i][j], lagged].entries()) {
        const correlation = covariance(chain, variables[i], variables[j], lag) / (sd[i] * sd[j]);
        expect(Math.abs(correlation / (value / Math.sqrt(exact[i][i] * exact[j][j])) - 1)).toBeLessThan(0.01);
      }
    }
  }
});

test.each([
  [
    {
      transition: [
        [1, 0],
        [0.5, 0.5],
      ],
      rate: [1, 1.1],
    },
    "reducible: state 0 never leads to state 1",
  ],
  [
    {
      transition: [
        [0.5, 0.5],
        [0, 1],
      ],
      rate: [1, 1.1],
    },
    "reducible: state 1 never leads to state 0",
  ],
  [
    {
      transition: [
        [0.5, 0.4],
        [0.5, 0.5],
      ],
      rate: [1, 1.1],
    },
    "Row 0 of transition sums to 0.9",
  ],
  [
    {
      transition: [
        [1.5, -0.5],
        [0.5, 0.5],
      ],
      rate: [1, 1.1],
    },
    "transition[0][0] must be",
  ],
  [
    { transition: [[1], [0.5, 0.5]], rate: [1, 1.1] },
    "transition[0] must have one value for each of the 2 states",
  ],
  [{ transition: [[1]], rate: [0] }, "rate[0] must be a number, above 0"],
  [{ transition: [[1]] }, "either a rate or a discount factor"],
])("a bad chain is refused (%#)", (options, message) => {
  expect(() => markovChain(options)).toThrow(message);
});

test("a process that a method cannot represent is refused with a remedy", () => {
  expect(() => tauchen({ ...paperRate, persistence: 0.999, states: 3 })).toThrow("Rouwenhorst");
  expect(() => rouwenhorst({ ...paperRate, sd: 0.1, states: 501 })).toThrow("gross rates must be positive");
  expect(() => tauchen({ ...paperRate, states: 1e9 })).toThrow("at most 1001");
});

test("a few states of a fine chain give an expectation in all of them, and a small chain is its own reduced basis", () => {
  const chain = tauchen(paperRate);
  const { states, interpolation, transition } = reducedBasisOf(chain);
  expect(states.length).toBeLessThan(12);
  let ahead = chain.rate.map((rate) => Math.max(0, rate - 1));
  for (let period = 0; period < 30; period++) ahead = timesVector(chain.transition, ahead);
  const next = timesVector(
    interpolation,
    timesVector(
      transition,
      Float64Array.from(states, (state) => ahead[state]),
    ),
  );
  for (const [state, value] of timesVector(chain.transition, ahead).entries())
    expect(next[state] / value).toBeCloseTo(1, 5);
  for (const row of denseRows(interpolation)) expect(row.reduce((a, b) => a + b)).toBeCloseTo(1, 10);
  expect([...reducedBasisOf(rouwenhorst({ ...paperRate, states: 3 })).states]).toEqual([0, 1, 2]);
});
