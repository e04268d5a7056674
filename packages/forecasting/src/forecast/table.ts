import { defineTable, type Table } from "@carryover/tables";
import { percentileColumns, percentileFields } from "../percentiles.ts";
import type { Projection } from "../storage/projection.ts";
import type { ForecastDocument } from "./document.ts";

const definition = defineTable("forecast", "The outlook for the real price.", {
  outlook: ["text", "baseline, or rate-path"],
  ahead: ["int", "Periods after the last observation"],
  period: ["text", "A month, a quarter or a year"],
  real_rate: ["float", "Expected, in percent a year"],
  mean: ["float", "Of the real price"],
  ...percentileColumns,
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
      ...percentileFields((at) => quantiles[at][ahead]),
      stockout_probability: stockoutProbability[ahead],
    }));
  const { baseline } = forecast;
  return definition.fromRows([
    ...rowsOf("baseline", baseline ?? forecast),
    ...(baseline ? rowsOf("rate-path", forecast) : []),
  ]);
}
