/** @module-tag slow */
import { shippedCoefficients } from "@carryover/forecasting";
import { referenceFile, referenceTest } from "@carryover/testing";
import { expect } from "vitest";
import { everyMonth, readHalf, studyCoefficients, studyRecord } from "../outlook/study.ts";

const files = {
  prices: referenceFile("data/commodities/CMO-Historical-Data-Monthly.xlsx"),
  data: referenceFile("data/2026"),
};

referenceTest(
  "the shipped coefficients are those that the Pink Sheet gives, to their last digit",
  async () => {
    const fitted = studyCoefficients(await readHalf("development", files));
    for (const [form, table] of Object.entries(shippedCoefficients)) {
      const near = table.map(([months, row]) => [
        months,
        row.map((value, at) => expect.closeTo(value, at < 6 ? 2.9 : 1.9)),
      ]);
      expect(fitted[form]).toEqual(near);
    }
  },
);

/** The mean log scores of an independent trial, at 3, 12 and 24 months. */
const trial = {
  development: {
    mixture: [0.771, 0.048, -0.244],
    regression: [0.769, 0.03, -0.268],
    library: [0.765, 0.04, -0.255],
    volatileWalk: [0.756, 0.001, -0.31],
    randomWalk: [0.666, -0.024, -0.314],
  },
  "held-out": {
    mixture: [0.768, -0.033, -0.347],
    regression: [0.767, -0.04, -0.353],
    library: [0.754, -0.067, -0.39],
    volatileWalk: [0.749, -0.072, -0.396],
    randomWalk: [0.627, -0.144, -0.425],
  },
};

for (const [half, expected] of Object.entries(trial)) {
  referenceTest(`the scores of the ${half} series are within 0.01 of an independent trial's`, async () => {
    const record = studyRecord(await readHalf(half, files));
    for (const [name, scores] of Object.entries(expected)) {
      for (const [at, score] of scores.entries())
        expect(
          Math.abs(record[at].scores[name].logScore - score),
          `${name} at ${record[at].ahead}`,
        ).toBeLessThan(0.01);
    }
  });
}

referenceTest(
  "from every month, and between quarters, the outlook is no worse than the regression",
  async () => {
    const design = everyMonth();
    const record = studyRecord(await readHalf("development", files), design);
    expect(record.map(({ ahead }) => ahead)).toEqual(design.horizons);
    for (const { ahead, scores } of record)
      expect(scores.regression.gain, `at ${ahead}`).toBeGreaterThanOrEqual(0);
  },
);
