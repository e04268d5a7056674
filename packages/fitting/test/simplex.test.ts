import { expect, test } from "vitest";
import { loadMaximiser } from "../src/index.ts";

const climb = (start, changes) => ({
  start,
  steps: start.map(() => 0.5),
  bounds: start.map(() => ({ lower: -2, upper: 2 })),
  tolerance: 1e-6,
  maxEvaluations: 500,
  ...changes,
});

test("loading the optimiser leaves the program's error handling as it was", async () => {
  const state = () => [
    process.listeners("uncaughtException"),
    process.listeners("unhandledRejection"),
    WebAssembly.Memory,
  ];
  const before = state();
  await loadMaximiser();
  expect(state()).toEqual(before);
});

test("it stops at a bound, holds a coordinate still, and avoids infeasible points", async () => {
  const objective = ([x, y, z]) => (y < -1 ? -Infinity : -((x - 5) ** 2) - (y + 0.7) ** 2 - z * z);
  const { point } = (await loadMaximiser())(objective, climb([0, 0, 1], { steps: [0.5, -1.5, 0] }));
  expect(point).toEqual([expect.closeTo(2, 4), expect.closeTo(-0.7, 2), 1]);
});

test("an error in the objective reaches the caller, and the optimiser works on", async () => {
  const maximise = await loadMaximiser();
  expect(() => maximise(() => JSON.parse("{"), climb([0]))).toThrow(SyntaxError);
  expect(maximise(([x]) => -((x - 1) ** 2), climb([0])).point[0]).toBeCloseTo(1, 4);
});

test("it still works after so many searches that its memory has grown", async () => {
  const maximise = await loadMaximiser();
  const brief = climb([0, 0, 0, 0], { maxEvaluations: 1 });
  for (let search = 0; search < 120_000; search++) maximise(() => 0, brief);
  expect(maximise(([x]) => -((x - 1) ** 2), climb([0])).point[0]).toBeCloseTo(1, 4);
});
