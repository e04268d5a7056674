import { expectedLogAhead, fitAutoregression } from "@carryover/fitting";
import { sum } from "@carryover/numerics";
import { normalDensityOf } from "../densities.ts";
import type { Forecaster } from "../forecaster.ts";

/** The fit's first baseline: an AR(1) in the log price, with a linear trend and normal errors. */
export const normalAutoregression: Forecaster = {
  name: "normal",
  label: "normal AR(1)",
  estimate(known) {
    const model = fitAutoregression(known.prices, "normal");
    return ({ prices }, horizons) =>
      horizons.map((ahead) => {
        const weights = Array.from({ length: ahead }, (_, lag) => model.persistence ** (2 * lag));
        return normalDensityOf(expectedLogAhead(model, prices, ahead), model.scale * Math.sqrt(sum(weights)));
      });
  },
};
