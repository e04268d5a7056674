import { leastScale } from "@carryover/fitting";
import { mean } from "@carryover/numerics";
import { normalDensityOf } from "../densities.ts";
import type { Forecaster } from "../forecaster.ts";

/**
 * The log price takes normal steps with no drift, each of `stride` periods. Their variance is that of all past steps,
 * counted back from the last period.
 */
export const randomWalkBy = (stride: number): Forecaster => ({
  name: "randomWalk",
  label: "random walk",
  estimate({ prices }) {
    const ends = prices.filter((_, t) => (prices.length - 1 - t) % stride === 0);
    const squares = ends.slice(1).map((price, step) => Math.log(price / ends[step]) ** 2);
    const sd = Math.max(leastScale, Math.sqrt(mean(squares)));
    return (history, horizons) => {
      const last = Math.log(history.prices[history.prices.length - 1]);
      return horizons.map((ahead) => normalDensityOf(last, sd * Math.sqrt(ahead / stride)));
    };
  },
});
