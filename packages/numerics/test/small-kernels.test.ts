import { cubicAt, cubicRoot, Power, Recent, risingOrder } from "@carryover/numerics";
import fc from "fast-check";
import { expect, test } from "vitest";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("the rising order is that of a stable sort", () => {
  const agree = (list) => {
    const sorted = [...list.keys()].sort((a, b) => list[a] - list[b]);
    expect([...risingOrder(Float64Array.from(list))]).toEqual(sorted);
  };
  fc.assert(fc.property(fc.array(fc.oneof(fc.integer({ min: -2, max: 2 }), between(-2, 2))), agree), {
    seed: 1,
  });
});

test("a cubic's root is found whether it rises, falls or turns", () => {
  const holds = (powers, width, share) => {
    const cubic = Float64Array.of(7, ...powers);
    const last = cubicAt(cubic, 1, width);
    const value = powers[0] + share * (last - powers[0]);
    const root = cubicRoot(cubic, 1, value, width, last);
    expect(Math.abs(root - width / 2)).toBeLessThanOrEqual(0.5000001 * width);
    expect(cubicAt(cubic, 1, root)).toBeCloseTo(value, 11);
  };
  const powers = fc.array(
    fc.integer({ min: -50, max: 50 }).map((tenths) => tenths / 10),
    { minLength: 4, maxLength: 4 },
  );
  fc.assert(fc.property(powers, between(0.01, 3), between(0, 1), holds), { seed: 1, numRuns: 1000 });
});

test("a recent value is found by its numbers, and an old one is made again", () => {
  const [recent, key] = [new Recent(), Float64Array.of(1, 2)];
  const first = recent.get(key, () => ({}));
  key[1] = 3;
  expect(recent.get(key, () => ({}))).not.toBe(first);
  expect(recent.get(Float64Array.of(1, 2), () => ({}))).toBe(first);
  for (let i = 0; i < 20; i++) recent.get(Float64Array.of(i), () => ({}));
  expect(recent.get(Float64Array.of(1, 2), () => ({}))).not.toBe(first);
});

test("tabulated powers are those of `**`, inside the tables and beyond them", () => {
  const agree = (exponent, logs) => {
    const values = Float64Array.from([0, 3, ...logs.map((log) => 3 * Math.exp(log))]);
    const out = values.slice();
    new Power(exponent).ofAll(out, 3, 5, out, 0, out.length);
    expect([out[0], out[1]]).toEqual([exponent < 0 ? Infinity : 0, 5]);
    for (let i = 2; i < out.length; i++) {
      const exact = 5 * (values[i] / 3) ** exponent;
      if (exact > 1e-200 && exact < 1e200) expect(Math.abs(out[i] / exact - 1)).toBeLessThan(1e-12);
    }
  };
  const exponents = fc.oneof(between(-50, -1e-4), between(1e-4, 5));
  fc.assert(fc.property(exponents, fc.array(fc.oneof(between(-3, 3), between(-60, 60))), agree), { seed: 1 });
});
