import {
  autocorrelation,
  mean,
  normalCdf,
  standardDeviation,
  standardMoment,
  sum,
} from "@carryover/numerics";
import type { Trend } from "../problem/trend.ts";

/** What should be independent standard normals. A hidden price level hides the harvests too, so there it is the forecast errors. */
export const residualsName = (trend: Trend): string =>
  trend === "stochastic" ? "price surprises" : "implied harvests";

/** Under the model the implied harvests, standardised, are independent standard normals. */
export interface ResidualDiagnostics {
  mean: number;
  sd: number;
  skewness: number;
  excessKurtosis: number;
  /** At lags 1 to 8. */
  autocorrelations: number[];
  /** Asymptotic, with no allowance for the estimated parameters. */
  pValues: {
    /** The t-test of a zero mean. */
    mean: number;
    /** Ljung and Box's test with four lags, of the harvests and of their squares. */
    independence: number;
    constantVariance: number;
    /** Jarque and Bera's test. */
    normality: number;
  };
}

/** The chance that a standard normal is further from zero than z. */
export const twoSided = (z: number): number => 2 * normalCdf(-Math.abs(z));

function ljungBox(values: readonly number[]): number {
  const n = values.length;
  const statistic =
    n * (n + 2) * sum([1, 2, 3, 4].map((lag) => autocorrelation(values, lag) ** 2 / (n - lag)));
  // The upper tail of χ²(4).
  return Math.exp(-statistic / 2) * (1 + statistic / 2);
}

export function diagnoseResiduals(shocks: readonly number[]): ResidualDiagnostics {
  const [centre, sd] = [mean(shocks), standardDeviation(shocks)];
  const [skewness, excessKurtosis] = [standardMoment(shocks, 3), standardMoment(shocks, 4) - 3];
  const jarqueBera = (shocks.length / 6) * (skewness ** 2 + excessKurtosis ** 2 / 4);
  return {
    mean: centre,
    sd,
    skewness,
    excessKurtosis,
    autocorrelations: Array.from({ length: 8 }, (_, lag) => autocorrelation(shocks, lag + 1)),
    pValues: {
      mean: twoSided(centre * Math.sqrt(shocks.length)),
      independence: ljungBox(shocks),
      constantVariance: ljungBox(shocks.map((shock) => shock * shock)),
      normality: Math.exp(-jarqueBera / 2),
    },
  };
}
