import type { Stage } from "@carryover/artifacts";
import type { ForecastDocument, ForecastSample } from "@carryover/forecasting";
import { namesOf, searchStages } from "../fit/stages.ts";
import { runAndSave, type SavedRun, type SaveOptions } from "../prices/saved-run.ts";

const endings = { page: ".html", chart: ".svg", table: ".csv", scenario: ".toml", results: "-results.json" };

export type Forecast = SavedRun<ForecastDocument, keyof typeof endings>;

/** Only the last stage knows the name, the horizon and the rate path, so a new one repeats no search. */
function forecastStages({ backtest, ...sample }: ForecastSample): Stage[] {
  const searches = searchStages(
    { prefix: "", problem: sample.problem, isComparison: false },
    sample.settings.starts,
  );
  const refits = (backtest ?? []).map((refit) => ({
    name: `backtest:${refit.origins[0].period}`,
    task: "forecast-refit",
    parameters: refit,
    cost: refit.origins[0].index / 50,
  }));
  const parameters = { sample, origins: backtest?.map(({ origins }) => origins[0].period) };
  const stages = [...searches, ...refits];
  return [...stages, { name: "report", task: "forecast-report", parameters, inputs: namesOf(stages) }];
}

/** Runs whatever part of a forecast is not cached, and writes its files into the folder `forecast` of `out`. */
export const runForecast = (sample: ForecastSample, options: SaveOptions): Promise<Forecast> =>
  runAndSave({ command: "forecast", labels: sample.labels, endings }, forecastStages(sample), options);
