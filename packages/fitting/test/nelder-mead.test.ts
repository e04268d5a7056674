import { maximiseByNelderMead as maximise } from "@carryover/fitting";
import fc from "fast-check";
import { expect, test } from "vitest";

const from = (start, changes) => ({
  start,
  steps: start.map(() => 0.5),
  bounds: start.map(() => ({ lower: -2, upper: 2 })),
  tolerance: 1e-6,
  maxEvaluations: 500,
  ...changes,
});

test("it stops at a bound, holds a coordinate still, and avoids infeasible points", () => {
  const objective = ([x, y, z]) => (y < -1 ? -Infinity : -((x - 5) ** 2) - (y + 0.7) ** 2 - z * z);
  const { point } = maximise(objective, from([0, 0, 1], { steps: [0.5, -1.5, 0] }));
  expect(point).toEqual([expect.closeTo(2, 4), expect.closeTo(-0.7, 2), 1]);
});

test("an error in the objective reaches the caller, and the optimiser works on", () => {
  expect(() => maximise(() => JSON.parse("{"), from([0]))).toThrow(SyntaxError);
  expect(maximise(([x]) => -((x - 1) ** 2), from([0])).point[0]).toBeCloseTo(1, 4);
});

test("it follows Rosenbrock's valley, crosses jumps, and keeps to its budget", () => {
  let evaluations = 0;
  const valley = ([x, y]) => {
    evaluations++;
    return -100 * (y - x * x) ** 2 - (1 - x) ** 2;
  };
  expect(maximise(valley, from([-1.2, 1])).point).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  const stairs = ([x, y]) => Math.floor(4 * x) / 40 - (x - 1.1) ** 2 - y * y;
  expect(maximise(stairs, from([-1.5, 1])).value).toBeGreaterThan(0.099);
  evaluations = 0;
  maximise(valley, from([-1.2, 1], { maxEvaluations: 20 }));
  expect(evaluations).toBeLessThanOrEqual(20);
});

test("it finds the top of any concave quadratic", () => {
  const number = fc.double({ min: -1, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.array(number, { minLength: 1, maxLength: 4 }), number, (top, tilt) => {
      const objective = (point) => {
        const gaps = point.map((value, i) => value - top[i]);
        return -gaps.reduce(
          (total, gap, i) => total + (i + 1) * gap * gap + tilt * gap * (gaps[i - 1] ?? 0),
          0,
        );
      };
      expect(
        maximise(
          objective,
          from(
            top.map(() => 0.1),
            { maxEvaluations: 2000 },
          ),
        ).value,
      ).toBeGreaterThan(-1e-9);
    }),
    { seed: 1 },
  );
});
