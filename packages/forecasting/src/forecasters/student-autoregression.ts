import { expectedLogAhead, fitAutoregression } from "@carryover/fitting";
import { antithetic, drawStudents, randomStream } from "@carryover/numerics";
import { densityPaths, studentMixture } from "../densities.ts";
import type { Forecaster } from "../forecaster.ts";

/** The fit's second baseline: an AR(1) in the log price, with a linear trend and Student-t errors. */
export const studentAutoregression: Forecaster = {
  name: "heavyTailed",
  label: "Student-t AR(1)",
  estimate(known) {
    const model = fitAutoregression(known.prices, "heavyTailed");
    const { persistence, scale } = model;
    return ({ prices }, horizons) =>
      horizons.map((ahead) => {
        // A sum of Student's t has no closed form, so all errors but the last are drawn.
        const random = antithetic(randomStream(1));
        const [errors, draws] = [0, 1].map(() => new Float64Array(ahead === 1 ? 1 : densityPaths));
        for (let earlier = 1; earlier < ahead; earlier++) {
          drawStudents(random, draws);
          for (let path = 0; path < draws.length; path++)
            errors[path] = persistence * (errors[path] + scale * draws[path]);
        }
        const centre = expectedLogAhead(model, prices, ahead);
        return studentMixture(
          errors.map((error) => centre + error),
          scale,
        );
      });
  },
};
