import { rouwenhorst, stationaryLaw, tauchen, withDemandShock } from "@carryover/discretization";
import { denseRows, dot, forEachInRow, timesVector } from "@carryover/numerics";
import { expect, test } from "vitest";

const process = { mean: 1.01, persistence: 0.94, sd: 0.03 };
const shocked = (base, shock) => withDemandShock(base, base.rate, { sd: 0.02, ...shock });

test("without correlation the shock is Rouwenhorst's, and a faint correlation changes it little", () => {
  const base = rouwenhorst({ ...process, states: 3 });
  const own = denseRows(rouwenhorst({ mean: 1, persistence: 0.7, sd: 0.02, states: 5 }).transition);
  const outer = denseRows(base.transition);
  for (const rateCorrelation of [0, 1e-6]) {
    const chain = shocked(base, { persistence: 0.7, states: 5, rateCorrelation });
    expect(chain.output[0]).toBeCloseTo(0.04, 6);
    for (const [state, row] of denseRows(chain.transition).entries()) {
      const expected = row.map(
        (_, next) => outer[(state / 5) | 0][(next / 5) | 0] * own[state % 5][next % 5],
      );
      expect(Math.max(...row.map((chance, next) => Math.abs(chance - expected[next])))).toBeLessThan(1e-5);
    }
  }
});

/** The shock's sd over the one asked for, its autocorrelation, and its innovation's correlation with the rate's. */
function momentsOf(chain) {
  const [law, { values }] = [stationaryLaw(chain), chain.shock];
  const [nextShock, nextRate] = [values, chain.rate].map((values) => timesVector(chain.transition, values));
  const sums = [0, 0, 0];
  for (const [state, mass] of law.entries()) {
    forEachInRow(chain.transition, state, (next, chance) => {
      const [u, v] = [values[next] - nextShock[state], chain.rate[next] - nextRate[state]];
      for (const [i, product] of [u * u, v * v, u * v].entries()) sums[i] += mass * chance * product;
    });
  }
  const weighted = law.map((mass, state) => mass * values[state]);
  const variance = dot(weighted, values);
  return [
    Math.sqrt(variance) / 0.02,
    dot(weighted, nextShock) / variance,
    sums[2] / Math.sqrt(sums[0] * sums[1]),
  ];
}

test("a correlated shock keeps its sd to 3% and its correlation to 0.05, or else a warning says what it has", () => {
  const base = tauchen({ ...process, states: 25 });
  const warned = [];
  for (const persistence of [0, 0.5, 0.9, 0.98]) {
    for (const rateCorrelation of [-0.6, 0.3, 0.95]) {
      const chain = shocked(base, { persistence, rateCorrelation });
      const [sd, autocorrelation, correlation] = momentsOf(chain);
      expect(Math.abs(autocorrelation - persistence)).toBeLessThan(0.02);
      const isKept = Math.abs(sd - 1) <= 0.03 && Math.abs(correlation - rateCorrelation) <= 0.05;
      expect(chain.warnings).toEqual(
        isKept ? [] : [expect.stringContaining(`of ${correlation.toFixed(2)}. Raise`)],
      );
      if (!isKept) warned.push(persistence);
    }
  }
  expect(new Set(warned)).toEqual(new Set([0.98]));
});

test("the law of an independent shock's chain, a product of two, is that of its whole matrix", () => {
  const chain = shocked(tauchen({ ...process, states: 11 }), { persistence: 0.7, states: 5 });
  const whole = stationaryLaw({ transition: { ...chain.transition } });
  for (const [state, mass] of stationaryLaw(chain).entries()) expect(mass).toBeCloseTo(whole[state], 8);
});
