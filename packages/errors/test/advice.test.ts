import { expect, test } from "vitest";
import { inTermsOf, keyOfOption } from "../src/index.ts";

const advice = 'Stocks reach the top. Raise gridMax. Set preset to "precise". Keep `from` later.';

test("advice takes a front door's names, and goes where it has none", () => {
  expect(inTermsOf(advice, keyOfOption)).toBe(
    'Stocks reach the top. Raise numerics.gridMax. Set numerics.preset to "precise". Keep `from` later.',
  );
  expect(inTermsOf(advice, (name) => (name === "from" ? "--from" : undefined))).toBe(
    "Stocks reach the top. Keep --from later.",
  );
});

test("keys, files and quoted text stay as they are", () => {
  const message = 'numerics.gridMax must be a number; got "gridMax" in runs/gridMax.toml.';
  expect(inTermsOf(message, keyOfOption)).toBe(message);
});
