import { optionsOf } from "@carryover/errors";
import { type DataOptions, dataDefaults, modelDefaults, plainData, search } from "@carryover/fitting";
import type { ForecastResult } from "./document.ts";
import { scoreRefit } from "./refit.ts";
import { reportForecast } from "./report.ts";
import { type ForecastSettings, forecastDefaults, forecastSample } from "./sample.ts";

export interface ForecastOptions extends DataOptions, ForecastSettings {}

/**
 * Fits the model with a stochastic trend and looks ahead from the last price, as `carryover forecast` does. Give prices
 * from the end of each period, and a rate that could be known at the time. It takes seconds, so a page should call it
 * in a worker.
 *
 * @example (await forecast({ prices, rates, ratePath: [-50, -100] })).quantiles[95]
 */
export async function forecast(options: ForecastOptions): Promise<ForecastResult> {
  const defaults = { ...dataDefaults, ...modelDefaults, ...forecastDefaults };
  const { data, onProgress, rest } = plainData(optionsOf("forecast", options, defaults));
  const sample = forecastSample(data, rest);
  const rounds = search(sample.problem, sample.settings.starts, onProgress);
  const refits = sample.backtest?.map((refit) => scoreRefit(refit, onProgress));
  return reportForecast(sample, rounds, refits ?? null);
}
