import { expect, test } from "vitest";
import { listed, typedNumber, typedShare } from "../src/index.ts";

test.each([
  ["−0.5", undefined, -0.5],
  ["–1e−3", undefined, -0.001],
  [" 50 bp", /bp$/, 50],
  ["50bp", undefined, undefined],
  ["bp", /bp$/, undefined],
  ["", undefined, undefined],
])("%j with the unit %s is %s", (text, unit, number) => {
  expect(typedNumber(text, unit)).toBe(number);
});

test("a share needs its percent sign, and has no binary noise", () => {
  expect(["7%", "−0.7 %", "7", "%"].map(typedShare)).toEqual([0.07, -0.007, undefined, undefined]);
});

test("a list counts what it leaves out", () => {
  expect([listed(["a", "b"], 2), listed(["a", "b", "c"], 2)]).toEqual(["a, b", "a, b and 1 more"]);
});
