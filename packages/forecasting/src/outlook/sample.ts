import { inputError, joinMessages, message, option } from "@carryover/errors";
import type { Sampling } from "@carryover/estimation";
import { lastPriceWarnings } from "../last-price.ts";
import { mostUnchangedMonths, unchangedMonths, warmUpMonths } from "../predictors.ts";
import { lastFittedMonth, type MonthlyPrices } from "../regression/estimate.ts";
import { checkedUnit, counted } from "../wording.ts";
import { type Deflator, deflate, firstDeflatedMonth } from "./deflator.ts";
import type { CommodityOutlook } from "./document.ts";
import { monthName, monthRanges, monthsFrom } from "./months.ts";
import type { CheckedOutlookSettings } from "./settings.ts";

/** One commodity's series, each over all the periods that it has. */
export interface OutlookData {
  name: string;
  unit?: string;
  /** By rising month number. */
  prices: ReadonlyMap<number, number>;
  /** Without one, the prices are real. */
  deflator?: Deflator;
  /** The month that the other series of its file reach. */
  latest?: number;
  /** Whether the months' numbers are arbitrary, so that all of them may enter the record. */
  isUndated?: boolean;
  /** Whether only its past forecasts are wanted, so that it does not matter how the series ends. */
  isPastOnly?: boolean;
  /** Called once the months are known, by a caller who can say more about a value than its month. It returns warnings. */
  checkValues?(first: number, last: number): string[];
}

/** An outlook that is ready to be worked out. It is plain JSON. */
export interface OutlookSample
  extends MonthlyPrices,
    Pick<CommodityOutlook, "name" | "unit" | "deflation" | "inflation" | "warnings"> {
  sampling: Sampling;
  /** The months whose price was interpolated. */
  filled: number[];
  /** The record has no forecast from before this month. */
  firstOrigin: number;
  horizon: number;
  above: number[];
}

const limits = {
  /** Months by which a series may end before the others. */
  lag: 3,
  /** Missing months in a row that are interpolated. The sample starts after a longer gap. */
  gap: 12,
  /** Months in all. */
  length: 6000,
};

/** The last month of some prices that the settings allow. */
export const lastMonthOf = (
  prices: OutlookData["prices"],
  { to = Infinity }: CheckedOutlookSettings,
): number => [...prices.keys()].findLast((month) => month <= to) ?? -Infinity;

/** The months that have a price and can be used, with a warning for each reason to leave earlier ones out. */
function usableMonths(
  data: OutlookData,
  settings: CheckedOutlookSettings,
): { months: number[]; warnings: string[] } {
  const { name, prices, deflator } = data;
  const { from = -Infinity, to } = settings;
  const [last, all] = [lastMonthOf(prices, settings), [...prices.keys()]];
  const asked = all.filter((month) => month >= from && month <= last);
  if (asked.length === 0) {
    const span =
      all.length > 0 ? `: its prices run from ${monthName(all[0])} to ${monthName(all[all.length - 1])}` : "";
    throw inputError(`${name} has no whole month in the sample${span}.`);
  }
  const due = data.isPastOnly ? last : (to ?? data.latest ?? last);
  const lag = `its last price is of ${monthName(last)}, ${counted(due - last, "month")} before ${monthName(due)}`;
  if (due - last > limits.lag)
    throw inputError(
      message`${name} is stale: ${lag}. For the outlook of that time, give ${option("to")} ${monthName(last)}.`,
    );
  const warnings = due > last ? [`The outlook of ${name} starts early: ${lag}.`] : [];
  const afterGap = asked.findLast((month, at) => month - asked[at - 1] - 1 > limits.gap) ?? asked[0];
  const deflated = deflator ? firstDeflatedMonth(deflator) : -Infinity;
  const months = asked.filter((month) => month >= Math.max(afterGap, deflated));
  let cause = "";
  if (afterGap > Math.max(asked[0], deflated))
    cause = `it has a gap of more than ${limits.gap} months before ${monthName(afterGap)}`;
  // A quarterly or annual index always loses the first months of its first period.
  else if (deflated - asked[0] >= 12 / (deflator?.periodsPerYear ?? 12))
    cause = `${deflator?.label} starts later`;
  const count = months.length > 0 ? last - months[0] + 1 : 0;
  if (count < warmUpMonths) {
    throw inputError(
      `${name} is too short: it has ${counted(count, "month")} up to ${monthName(last)}${cause && `, since ${cause}`}, and an outlook needs ${warmUpMonths}.`,
    );
  }
  if (count > limits.length)
    throw inputError(
      message`${name} has ${count} months, and an outlook takes at most ${limits.length}. Narrow it with ${option("from")}.`,
    );
  if (cause) warnings.push(`${name} is used from ${monthName(months[0])} on, since ${cause}.`);
  return { months, warnings };
}

/** A price for every month from the first to the last. Across a gap it grows at a constant rate. */
const interpolated = (months: number[], prices: OutlookData["prices"]): number[] =>
  months.flatMap((month, at) => {
    const next = months[at + 1] ?? month + 1;
    const [here, there] = [Number(prices.get(month)), prices.get(next) ?? 1];
    return monthsFrom(month, next - 1).map(
      (between) => here * (there / here) ** ((between - month) / (next - month)),
    );
  });

/** Refuses a last year whose changes say too little of a market's volatility. */
function requireMarketPrices(name: string, nominal: number[], filledLately: number): void {
  const unchanged = unchangedMonths(nominal, nominal.length - 1);
  if (unchanged > mostUnchangedMonths) {
    throw inputError(
      `${name} looks administered, or coarsely rounded: its price stood still in ${unchanged} of the last 12 months. An outlook needs a price that a market moves.`,
    );
  }
  if (filledLately > mostUnchangedMonths)
    throw inputError(
      `${name} has no price for ${filledLately} of the last 12 months, so its volatility is not known.`,
    );
}

/** A deflator that goes on for more months than this after the prices suggests that they are out of date. */
const longestLead = 24;

function dateWarnings(
  { name, deflator, isUndated }: OutlookData,
  last: number,
  { to }: CheckedOutlookSettings,
): string[] {
  if (isUndated) return [];
  const end = deflator ? (Math.max(...deflator.values.keys()) * 12) / deflator.periodsPerYear : last;
  return [
    to === undefined &&
      end - last > longestLead &&
      `${name} ends in ${monthName(last)}, years before ${deflator?.label} does. This is the outlook of that time.`,
    last < lastFittedMonth &&
      `The regression was fitted to prices up to ${monthName(lastFittedMonth)}, so an outlook from ${monthName(last)} has some hindsight.`,
  ].filter((warning) => warning !== false);
}

/** Lines the prices up with their deflator. A `CarryoverError` says why the series can have no outlook. */
export function outlookSample(data: OutlookData, settings: CheckedOutlookSettings): OutlookSample {
  const { name, deflator } = data;
  const { sampling, horizon, above } = settings;
  const { months, warnings } = usableMonths(data, settings);
  const [first, last] = [months[0], months[months.length - 1]];
  warnings.push(...(data.checkValues?.(first, last) ?? []));
  const bad = months.find((month) => !(Number(data.prices.get(month)) > 0));
  if (bad !== undefined)
    throw inputError(`Prices must be positive, and that of ${monthName(bad)} is ${data.prices.get(bad)}.`);
  const nominal = interpolated(months, data.prices);
  const filled = monthsFrom(first, last).filter((month) => !data.prices.has(month));
  if (!data.isPastOnly)
    requireMarketPrices(name, nominal, filled.filter((month) => month > last - 12).length);
  if (filled.length > 0)
    warnings.push(
      `${name} has no price for ${monthRanges(filled)}. Missing months are interpolated, and left out of the record.`,
    );
  const real = deflator
    ? deflate(nominal, first, deflator)
    : { prices: nominal, deflation: "taken as real", inflation: null, warnings: [] };
  const jumps = lastPriceWarnings(real.prices, monthsFrom(first, last).map(monthName));
  return {
    name,
    unit: checkedUnit(data.unit),
    sampling,
    first,
    prices: real.prices,
    nominal,
    filled,
    firstOrigin: data.isUndated ? first : lastFittedMonth + 1,
    deflation: real.deflation,
    inflation:
      settings.inflation === undefined
        ? real.inflation
        : { rate: settings.inflation, source: "the rate that was given" },
    horizon,
    above,
    warnings: [
      ...warnings,
      ...real.warnings,
      ...dateWarnings(data, last, settings),
      ...jumps.map((jump) => joinMessages([`${name}:`, jump])),
    ],
  };
}
