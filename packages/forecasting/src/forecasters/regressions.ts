import type { Sampling } from "@carryover/estimation";
import { studentDensityOf } from "../densities.ts";
import type { Forecaster } from "../forecaster.ts";
import { predictorsOf } from "../predictors.ts";
import { shippedCoefficients } from "../regression/coefficients.ts";
import { regressionForecast } from "../regression/regression.ts";

const shipped =
  (name: keyof typeof shippedCoefficients, label: string) =>
  (sampling: Sampling): Forecaster => ({
    name,
    label,
    estimate:
      () =>
      ({ prices }, horizons) => {
        const now = predictorsOf(prices, sampling)[prices.length - 1];
        return horizons.map((months) => {
          const { centre, scale, degrees } = regressionForecast(
            shippedCoefficients[name],
            now,
            months,
            sampling,
          );
          return studentDensityOf(centre, scale, degrees);
        });
      },
  });

/** For monthly prices: momentum, slow mean reversion, changing volatility and heavy tails, with the shipped coefficients. */
export const regression = shipped("regression", "regression");

/** For monthly prices: no change is expected, but volatility changes and the tails are heavy. */
export const volatileWalk = shipped("volatileWalk", "volatile walk");
