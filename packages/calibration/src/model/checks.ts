import {
  autocorrelation,
  dot,
  quantileOfSorted,
  residualsOn,
  standardDeviation,
  standardMoment,
} from "@carryover/numerics";
import { type BalanceSheet, useOf } from "../balance-sheet.ts";
import { detrended } from "../regressions/detrended.ts";

/** A statistic of the detrended data, beside the same statistic of the model's samples. */
export interface Check {
  /** The statistic. */
  name: string;
  /** Its value in the data. */
  data: number;
  /** Its median among the model's samples. */
  model: number;
  /** Its 2.5th percentile among them. */
  lower: number;
  /** Its 97.5th percentile. */
  upper: number;
  /** Whether the data lie outside that range. */
  fails: boolean;
}

const correlation = (a: Float64Array, b: Float64Array): number =>
  dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));

/** Only the first is a target of the refinement, and it can fail when the shock to demand is at its limit. */
function statisticsOf(sheet: BalanceSheet): Record<string, number> {
  const { splines, trend, ...series } = detrended(sheet);
  const [price, stocks, production] = [series.logPrices, series.stocks, series.production].map((values) =>
    residualsOn(splines.whole, values),
  );
  const use = residualsOn(
    splines.lagged,
    useOf(sheet).map((used, t) => used / trend[t + 1]),
  );
  const [prices, held, harvests, used] = [price, stocks, production, use].map((values) => Array.from(values));
  return {
    "Standard deviation of the log price": standardDeviation(prices),
    "Standard deviation of stocks": standardDeviation(held),
    "Standard deviation of use": standardDeviation(used),
    "Autocorrelation of the price": autocorrelation(prices, 1),
    "Autocorrelation of stocks": autocorrelation(held, 1),
    "Autocorrelation of production": autocorrelation(harvests, 1),
    "Autocorrelation of use": autocorrelation(used, 1),
    "Skewness of the log price": standardMoment(prices, 3),
    "Skewness of stocks": standardMoment(held, 3),
    "Correlation of price and stocks": correlation(price, stocks),
    "Correlation of price and production": correlation(price, production),
    "Correlation of price and use": correlation(price.subarray(1), use),
    "Slope of the log price on stocks": dot(price, stocks) / dot(stocks, stocks),
  };
}

export function checksOf(sheet: BalanceSheet, samples: BalanceSheet[]): Check[] {
  const simulated = samples.map(statisticsOf);
  return Object.entries(statisticsOf(sheet)).map(([name, data]) => {
    // A sample that never holds stocks has no correlation with them.
    const sorted = Float64Array.from(simulated, (one) => one[name])
      .filter(Number.isFinite)
      .sort();
    const [lower, model, upper] = [0.025, 0.5, 0.975].map((share) => quantileOfSorted(sorted, share));
    return { name, data, model, lower, upper, fails: data < lower || data > upper };
  });
}
