import { leastScale } from "@carryover/fitting";
import { mean } from "@carryover/numerics";
import { normalDensityOf } from "../densities.ts";
import type { Forecaster } from "../forecaster.ts";

/** The log price takes normal steps with no drift. Their variance is that of all past steps. */
export const randomWalk: Forecaster = {
  name: "randomWalk",
  label: "random walk",
  estimate({ prices }) {
    const squares = prices.slice(1).map((price, t) => Math.log(price / prices[t]) ** 2);
    const sd = Math.max(leastScale, Math.sqrt(mean(squares)));
    return (history, horizons) => {
      const last = Math.log(history.prices[history.prices.length - 1]);
      return horizons.map((ahead) => normalDensityOf(last, sd * Math.sqrt(ahead)));
    };
  },
};
