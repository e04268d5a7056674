import fc from "fast-check";
import { expect, test } from "vitest";
import { calibrateActivity } from "../src/index.ts";

test("the paper's rate gives the paper's 0.52 and 0.95", () => {
  const { persistence, sensitivity } = calibrateActivity({ ratePersistence: 0.940726269972884 });
  expect([persistence.toFixed(2), sensitivity.toFixed(2)]).toEqual(["0.52", "0.95"]);
});

test("25 bp lowers activity by 0.4% at most, at three quarters", () => {
  fc.assert(
    fc.property(fc.integer({ min: 100, max: 999 }), (thousandths) => {
      const rate = thousandths / 1000;
      const { persistence, sensitivity } = calibrateActivity({ ratePersistence: rate });
      const response = (h) =>
        (-sensitivity * 0.0025 * (rate ** (h + 1) - persistence ** (h + 1))) / (rate - persistence);
      expect(response(3)).toBeCloseTo(-0.004, 12);
      expect(Math.min(response(2.999), response(3.001))).toBeGreaterThan(response(3));
    }),
    { seed: 1 },
  );
});

test("the two persistences meet at exp(−1/4)", () => {
  const meeting = Math.exp(-0.25);
  const { persistence, sensitivity } = calibrateActivity({ ratePersistence: meeting });
  expect(persistence).toBeCloseTo(meeting, 7);
  expect(sensitivity).toBeCloseTo(0.4 / meeting ** 3, 7);
});

test.each([-0.5, 0, 1e-9, 1, Number.NaN])("a persistence of %d is refused", (ratePersistence) => {
  expect(() => calibrateActivity({ ratePersistence })).toThrow(/persistence/);
});
