import { forecastSample, summariseForecast } from "@carryover/forecasting";
import { type Forecast, runForecast } from "@carryover/pipelines";
import type { FittedFlags, ForecastFlags } from "../commands/fit.ts";
import { passedTo } from "../flags.ts";
import { runFitted } from "./fitted.ts";
import { cautions, linesOf } from "./saved-run.ts";

function paragraphsOf({ document }: Forecast): string[][] {
  const { answer, outlook, ratePath, fit, backtest } = summariseForecast(document);
  return [
    [document.name, ...answer],
    [...(outlook.title ? [`${outlook.title}:`] : []), ...linesOf(outlook)],
    ...(ratePath ? [[ratePath.path], linesOf(ratePath.table)] : []),
    document.notes,
    fit,
    cautions(document.flags),
    backtest ? [backtest.method] : [],
    ...(backtest?.horizons.map(({ title, table, verdict }) => [`${title}:`, ...linesOf(table), verdict]) ??
      []),
  ];
}

export function forecastCommand(flags: ForecastFlags): Promise<void> {
  const { horizon, ratePath, backtest, ...rest } = flags;
  return runFitted(passedTo<FittedFlags>()(rest), {
    name: "forecast",
    sampleOf: (data, settings) => forecastSample(data, { ...settings, horizon, ratePath, backtest }),
    run: runForecast,
    warningsOf: ({ document }, unused) => [...unused, ...document.warnings],
    paragraphsOf,
  });
}
