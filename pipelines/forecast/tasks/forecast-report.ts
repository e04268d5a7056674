import type { Task } from "@carryover/artifacts";
import { forecastTable, reportForecast } from "@carryover/forecasting";
import { forecastPage } from "@carryover/pages";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { readRounds } from "../../fit/evaluation-files.ts";

/** Makes the files of a forecast from the evaluations of its search, and the scores of the refits at any `origins`. */
export const run: Task<{ sample: Parameters<typeof reportForecast>[0]; origins?: string[] }> = async ({
  parameters: { sample, origins },
  files,
}) => {
  const refits = origins?.map((origin) => JSON.parse(new TextDecoder().decode(files[`backtest/${origin}`])));
  const result = reportForecast(sample, readRounds(files, sample.problem), refits ?? null);
  const { history: _, scores: __, ...document } = result;
  return {
    files: {
      ...(await forecastPage(result)),
      "forecast.csv": toCsv(forecastTable(document)),
      "forecast.toml": formatScenario(document.scenario),
      "forecast-results.json": `${JSON.stringify(document, null, 2)}\n`,
    },
  };
};
