import { defineTable, type RowOf } from "@carryover/tables";
import type { Density, Forecaster, PriceHistory } from "../forecaster.ts";

export const scoreTable = defineTable("backtest", "Each forecast of a backtest, and how it fared.", {
  origin: ["text", "The last period that was known"],
  ahead: ["int", "Periods from there to the outcome"],
  forecaster: ["text", "Its name, such as storage or randomWalk"],
  log_score: ["float", "The log of the forecast's density at the log real price"],
  probability: ["float", "The probability that the forecast gave to a lower price"],
});

export type ScoreRow = RowOf<typeof scoreTable>;

/** The forecasts that are made with one estimate of each forecaster. It is plain JSON. */
export interface BacktestWindow {
  /** The periods to forecast from, rising, each with its index in the history. The estimates use the data up to the first. */
  origins: { period: string; index: number }[];
  /** In periods, rising. */
  horizons: number[];
}

const upTo = <Series extends PriceHistory>(history: Series, last: number): Series =>
  Object.fromEntries(
    Object.entries(history).map(([name, values]) => [name, values.slice(0, last + 1)]),
  ) as Series;

/** Scores every forecaster from each origin, at each horizon whose outcome is in the history. `visit` is shown each forecast. */
export function scoreWindow<Series extends PriceHistory>(
  forecasters: readonly Forecaster<Series>[],
  history: Series,
  { origins, horizons }: BacktestWindow,
  visit?: (row: ScoreRow, density: Density) => void,
): ScoreRow[] {
  const { prices } = history;
  const known = upTo(history, origins[0].index);
  const estimated = forecasters.map((forecaster) => ({
    name: forecaster.name,
    predict: forecaster.estimate(known),
  }));
  return origins.flatMap(({ period, index }) => {
    const seen = horizons.filter((ahead) => index + ahead < prices.length);
    if (seen.length === 0) return [];
    const past = upTo(history, index);
    return estimated.flatMap(({ name, predict }) =>
      predict(past, seen).map((density, at) => {
        const outcome = Math.log(prices[index + seen[at]]);
        const [log_score, probability] = [density.logDensity(outcome), density.cdf(outcome)];
        const row = { origin: period, ahead: seen[at], forecaster: name, log_score, probability };
        visit?.(row, density);
        return row;
      }),
    );
  });
}
