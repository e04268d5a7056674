import { defineTable, type Table } from "@carryover/tables";
import type { Projection } from "../storage/projection.ts";
import type { ForecastDocument } from "./document.ts";

const definition = defineTable("forecast", "The outlook for the real price.", {
  outlook: ["text", "baseline, or rate-path"],
  ahead: ["int", "Periods after the last observation"],
  period: ["text", "A month, a quarter or a year"],
  real_rate: ["float", "Expected, in percent a year"],
  mean: ["float", "Of the real price"],
  p5: ["float", "Its 5th percentile"],
  p25: ["float", "Its 25th percentile"],
  p50: ["float", "Its median"],
  p75: ["float", "Its 75th percentile"],
  p95: ["float", "Its 95th percentile"],
  stockout_probability: ["float", "The chance that no stock is carried out of the period"],
});

/** A row for each period of the baseline, and then of any rate path. */
export function forecastTable(forecast: ForecastDocument): Table {
  const rowsOf = (outlook: string, { mean, quantiles, rate, stockoutProbability }: Projection) =>
    forecast.periods.map((period, ahead) => ({
      outlook,
      ahead,
      period,
      real_rate: 100 * (rate[ahead] - 1),
      mean: mean[ahead],
      p5: quantiles[5][ahead],
      p25: quantiles[25][ahead],
      p50: quantiles[50][ahead],
      p75: quantiles[75][ahead],
      p95: quantiles[95][ahead],
      stockout_probability: stockoutProbability[ahead],
    }));
  const { baseline } = forecast;
  return definition.fromRows([
    ...rowsOf("baseline", baseline ?? forecast),
    ...(baseline ? rowsOf("rate-path", forecast) : []),
  ]);
}
