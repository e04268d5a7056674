// The price against the ratio of stocks to use, for the data and for the model's samples alike.
import { dot, mean, quantileOfSorted, residualsOn, risingOrder } from "@carryover/numerics";
import { type BalanceSheet, stocksToUse } from "../balance-sheet.ts";
import { detrended } from "../regressions/detrended.ts";

/** The model's price at a ratio of stocks to use: the median, and the range of 90% of its years. */
export interface CurvePoint {
  stocksToUse: number;
  price: number;
  lower: number;
  upper: number;
}

/**
 * The trend of the real price from the second year, at the sample's mean ratio of stocks to use. It is fitted together
 * with that ratio, so that a decade of low stocks is not taken for a trend.
 */
export function priceTrend(sheet: BalanceSheet): number[] {
  const { splines, logPrices } = detrended(sheet);
  const [prices, ratios] = [logPrices.subarray(1), stocksToUse(sheet)];
  const moves = residualsOn(splines.lagged, ratios);
  const [slope, usual] = [dot(moves, prices) / dot(moves, moves) || 0, mean(ratios)];
  const atUsual = prices.map((price, t) => price - slope * (ratios[t] - usual));
  return Array.from(residualsOn(splines.lagged, atUsual), (residual, t) => Math.exp(atUsual[t] - residual));
}

/** The years are sorted by their stocks and cut at these shares. The groups are small in the tails, where the curve bends. */
const cuts = [0.001, 0.01, 0.03, 0.07, 0.14, 0.25, 0.4, 0.6, 0.75, 0.86, 0.93, 0.97, 0.99, 0.999];

/** The curve through the samples' years, for a trend price of `level`. */
export function priceCurve(samples: BalanceSheet[], level: number): CurvePoint[] {
  const ratios = Float64Array.from(samples.flatMap(stocksToUse));
  const prices = samples.flatMap((sheet) => priceTrend(sheet).map((trend, t) => sheet.prices[t + 1] / trend));
  const order = risingOrder(ratios);
  return cuts.slice(1).map((cut, at) => {
    const group = order.subarray(Math.round(cuts[at] * order.length), Math.round(cut * order.length));
    const sorted = Float64Array.from(group, (year) => level * prices[year]).sort();
    const [lower, price, upper] = [0.05, 0.5, 0.95].map((share) => quantileOfSorted(sorted, share));
    return { stocksToUse: ratios[group[group.length >> 1]], price, lower, upper };
  });
}
