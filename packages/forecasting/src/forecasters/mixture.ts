import { mixtureOf } from "../densities.ts";
import type { Forecaster } from "../forecaster.ts";

/** Gives the densities of several forecasters equal weights. */
export const equalMixture = (parts: readonly Forecaster[]): Forecaster => ({
  name: "mixture",
  label: "mixture",
  estimate(known) {
    const predictors = parts.map((part) => part.estimate(known));
    return (history, horizons) => {
      const byPart = predictors.map((predict) => predict(history, horizons));
      return horizons.map((_, at) => mixtureOf(byPart.map((densities) => [1 / parts.length, densities[at]])));
    };
  },
});
