import {
  type ForecastSettings,
  forecastSample,
  summariseForecast,
  type WordedTable,
} from "@carryover/forecasting";
import { type Forecast, runForecast } from "@carryover/pipelines";
import { toText } from "@carryover/tables";
import { cautions, type FittedFlags, runFitted } from "./fitted.ts";

/** The cells are worded already. Those after the first column are numbers, and align right. */
function linesOf({ header, rows }: WordedTable): string[] {
  const columns = header.map(
    (name, at) => ({ name, description: name, type: at === 0 ? "text" : "float" }) as const,
  );
  const values = header.map((_, at) => rows.map((row) => row[at]));
  return toText({ name: "forecast", description: "", columns, values }).trimEnd().split("\n");
}

function paragraphsOf({ document }: Forecast): string[][] {
  const { answer, outlook, ratePath, fit, backtest } = summariseForecast(document);
  return [
    [document.name, ...answer],
    linesOf(outlook),
    ...(ratePath ? [ratePath.sentences, linesOf(ratePath.table)] : []),
    document.notes,
    fit,
    cautions(document.flags),
    backtest ? [backtest.method] : [],
    ...(backtest?.horizons.map(({ title, table, verdict }) => [`${title}:`, ...linesOf(table), verdict]) ??
      []),
  ];
}

export function forecastCommand(flags: FittedFlags & ForecastSettings): Promise<void> {
  const { horizon, ratePath, backtest } = flags;
  return runFitted(flags, {
    name: "forecast",
    sampleOf: (data, settings) => forecastSample(data, { ...settings, horizon, ratePath, backtest }),
    run: runForecast,
    warningsOf: ({ document }, unused) => [...unused, ...document.warnings],
    paragraphsOf,
  });
}
