import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Calculator, changed, coarsened, defaultSetup } from "../src/index.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const setupWith = (changes) => changed(defaultSetup(), Object.entries(changes));
const [first, second, shocked, unsolvable] = [
  {},
  { "activity.exposure": "0.2" },
  { shock: "50" },
  { "storage.cost": "5" },
].map(setupWith);

/** A calculator whose workers finish only when told to, and answer with the setup that they were sent. */
function rig() {
  const workers = [];
  const calculator = new Calculator(
    () => {
      const worker = {
        postMessage(setup) {
          expect(worker.job).toBeUndefined();
          worker.job = setup;
        },
        terminate() {
          worker.job = undefined;
          worker.stopped = true;
        },
        finish() {
          const { job } = worker;
          worker.job = undefined;
          worker.onmessage({ data: job.scenario.storage.cost > 1 ? { failure: job } : { answer: job } });
        },
      };
      workers.push(worker);
      return worker;
    },
    () => {},
  );
  const busy = () => workers.filter(({ job }) => job);
  const settle = () => {
    for (vi.runAllTimers(); busy().length > 0; vi.runAllTimers()) busy()[0].finish();
  };
  return { calculator, busy, settle };
}

test("in any order of events, only the latest setup's result is called current, and it arrives", () => {
  const events = fc.oneof(
    fc.record({ follow: fc.constantFrom(first, second, shocked, unsolvable) }),
    fc.record({ finish: fc.nat(1) }),
    fc.record({ wait: fc.constantFrom(0, 100, 300) }),
  );
  fc.assert(
    fc.property(fc.array(events, { maxLength: 40, size: "max" }), (sequence) => {
      const { calculator, busy, settle } = rig();
      let latest = first;
      calculator.follow(latest);
      for (const { follow, finish, wait } of sequence) {
        latest = follow ?? latest;
        if (follow) calculator.follow(follow);
        else if (wait === undefined) busy()[finish]?.finish();
        else vi.advanceTimersByTime(wait);
        const { phase, answer, failure } = calculator.progress;
        if (phase === "coarse") expect(answer).toEqual(coarsened(latest));
        else if (phase !== "updating") expect(answer ?? failure).toEqual(latest);
      }
      settle();
      expect(calculator.progress).toEqual(
        latest === unsolvable ? { phase: "failed", failure: latest } : { phase: "final", answer: latest },
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

function inSlowSolve() {
  const parts = rig();
  parts.calculator.follow(second);
  parts.busy()[0].finish();
  vi.runAllTimers();
  const [slow] = parts.busy();
  expect(slow.job).toEqual(second);
  return { ...parts, slow };
}

test("a new scenario is answered without waiting for a slow solve, which is stopped", () => {
  const { calculator, busy, slow } = inSlowSolve();
  calculator.follow(first);
  busy()[0].finish();
  expect(calculator.progress).toEqual({ phase: "coarse", answer: coarsened(first) });
  vi.runAllTimers();
  expect(slow.stopped).toBe(true);
  expect(busy().map(({ job }) => job)).toEqual([first]);
});

test("a new shock lets the solve of the same scenario go on", () => {
  const { calculator, settle, slow } = inSlowSolve();
  const next = changed(second, [["shock", "25"]]);
  calculator.follow(next);
  settle();
  expect(slow.stopped).toBeUndefined();
  expect(calculator.progress.answer).toEqual(next);
});

test("a worker that crashes is reported and replaced", () => {
  const { calculator, settle, slow } = inSlowSolve();
  slow.onerror({ message: "out of memory" });
  expect(calculator.progress.failure.message).toContain("out of memory");
  calculator.follow(first);
  settle();
  expect(calculator.progress).toEqual({ phase: "final", answer: first });
});

test("a setup that was solved before is final at once", () => {
  const { calculator, settle } = rig();
  for (const setup of [first, second]) {
    calculator.follow(setup);
    settle();
  }
  calculator.follow(first);
  expect(calculator.progress).toEqual({ phase: "final", answer: first });
});
