import { inputError, message, option, optionsOf } from "@carryover/errors";
import { type PlainSeries, parsePeriod, valuesByPeriod } from "@carryover/estimation";
import type { OutlookResult } from "./document.ts";
import { reportOutlook } from "./report.ts";
import { outlookSample } from "./sample.ts";
import { checkOutlookSettings, type OutlookSettings, outlookDefaults } from "./settings.ts";

export interface OutlookOptions extends OutlookSettings {
  /** One for each month, and at least 60. They are real prices, unless there is a `deflator`. */
  prices: PlainSeries;
  /** A monthly price index. It is extended where it lags the prices or has a hole. */
  deflator?: PlainSeries;
  /** The first month of any plain array, such as `"1960-01"`. Default: January of the year 1, with a record from the sixth year on. */
  start?: string;
  name?: string;
  /** The unit of the prices, such as `"$/mt"`. It is only a label. */
  unit?: string;
}

const dataDefaults = {
  prices: undefined,
  deflator: undefined,
  start: undefined,
  name: "The series",
  unit: undefined,
};

/**
 * Bands for a monthly price over the next two years, with their track record, as `carryover outlook` gives them. It takes
 * a second or two, so a page should call it in a worker.
 *
 * @example (await outlook({ prices, deflator, start: "1990-01" })).quantiles[95][12]
 */
export async function outlook(options: OutlookOptions): Promise<OutlookResult> {
  const { prices, deflator, start, name, unit, ...settings } = optionsOf("outlook", options, {
    ...dataDefaults,
    ...outlookDefaults,
  });
  if (typeof name !== "string" || name.trim() === "")
    throw inputError(message`${option("name")} is empty. Give a name, or leave the option out.`);
  const byMonth = (label: string, series: PlainSeries): Map<number, number> =>
    valuesByPeriod(label, series, start ?? "0001-01", (month) => parsePeriod(month, 12));
  const data = {
    name,
    unit,
    prices: byMonth("prices", prices),
    deflator:
      deflator === undefined
        ? undefined
        : ({
            label: "the deflator",
            name: "the deflator",
            periodsPerYear: 12,
            values: byMonth("deflator", deflator),
          } as const),
    isUndated: start === undefined && !("start" in prices),
  };
  return reportOutlook(outlookSample(data, checkOutlookSettings(settings)));
}
