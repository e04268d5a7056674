import { inputError, message, option, requireInRange } from "@carryover/errors";
import type { Sampling } from "@carryover/estimation";
import { parseEnd } from "@carryover/fitting";

/** What to ask of an outlook. */
export interface OutlookSettings {
  /** Months ahead, up to 24, which is the default. */
  horizon?: number;
  /** Prices, each of which gets its chance of being exceeded in each month. */
  above?: readonly number[];
  /** For the nominal figures, as a share a year: 0.03 is 3%. Default: what the deflator's past suggests. */
  inflation?: number;
  /** `"mean"`, the default, if each price is a month's mean; `"last"` if it is from the month's end. */
  sampling?: Sampling;
  /** The first and last month to use, such as `"2025-09"`. A year or a quarter serves too. Default: all. */
  from?: string;
  to?: string;
}

export const outlookDefaults = {
  horizon: 24,
  above: undefined,
  inflation: undefined,
  sampling: "mean",
  from: undefined,
  to: undefined,
} as const;

/** With its defaults, and with months by their numbers. */
export interface CheckedOutlookSettings {
  horizon: number;
  above: number[];
  inflation?: number;
  sampling: Sampling;
  from?: number;
  to?: number;
}

const mostPrices = 20;

export function checkOutlookSettings(settings: OutlookSettings): CheckedOutlookSettings {
  const {
    horizon = outlookDefaults.horizon,
    sampling = outlookDefaults.sampling,
    above = [],
    inflation,
  } = settings;
  requireInRange("horizon", horizon, { integer: true, min: 1, max: outlookDefaults.horizon });
  if (!Array.isArray(above) || above.length > mostPrices)
    throw inputError(message`${option("above")} must be a list of at most ${mostPrices} prices.`);
  for (const price of above) requireInRange("above", price, { above: 0 });
  if (inflation !== undefined)
    requireInRange("inflation", inflation, { min: -0.5, below: 1, unit: "rate spread" });
  if (sampling !== "mean" && sampling !== "last")
    throw inputError(
      message`${option("sampling")} must be "mean" or "last"; got ${JSON.stringify(sampling)}.`,
    );
  const [from, to] = (["from", "to"] as const).map((end) => {
    const text = settings[end];
    return text === undefined || text === (end === "from" ? "earliest" : "latest")
      ? undefined
      : parseEnd(end, text, 12);
  });
  if (from !== undefined && to !== undefined && from > to)
    throw inputError(`The sample must start before it ends; got ${settings.from} to ${settings.to}.`);
  return { horizon, above: [...new Set(above)], inflation, sampling, from, to };
}
