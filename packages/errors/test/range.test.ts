import { computationError, inputError, requireInRange } from "@carryover/errors";
import { expect, test } from "vitest";

test("a value out of range is named with its range", () => {
  expect(() => requireInRange("states", 2.5, { integer: true, min: 1, max: 9 })).toThrow(
    "states must be a whole number, at least 1 and at most 9; got 2.5.",
  );
  expect(() => requireInRange("mean", 0, { above: 0 })).toThrow("above 0");
  expect(requireInRange("cost", 0, { min: 0 })).toBe(0);
});

test.each([Number.NaN, Infinity, -Infinity, "1", undefined, null])("%s is not a number", (value) => {
  expect(() => requireInRange("cost", value)).toThrow("cost must be a number");
});

test("bad input exits with 2 and a failed computation with 1", () => {
  expect([inputError("").exitCode, computationError("").exitCode]).toEqual([2, 1]);
});
