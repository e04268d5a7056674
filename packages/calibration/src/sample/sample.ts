import { inputError, message, option, requireInRange } from "@carryover/errors";
import { periodName } from "@carryover/estimation";
import { listed } from "@carryover/text";
import type { BalanceSheet } from "../balance-sheet.ts";
import {
  monthsOf,
  otherWindows,
  type PriceData,
  type PriceWindow,
  usualWindow,
  windowName,
  windowPrice,
} from "./price-window.ts";
import { requireUsable } from "./refusals.ts";
import { unitWarnings } from "./units.ts";
import { chooseYears, type YearlySeries, yearsText } from "./years.ts";

/** What a calibration's results are called, and the units of its numbers. */
export interface MarketLabels {
  name: string;
  /** Where the production came from. */
  source: string;
  /** As the sources write them, where they do. */
  units: { quantity: string | null; price: string | null };
}

/** The series of a market, before they are lined up. */
export interface MarketData extends PriceData, Omit<MarketLabels, "units"> {
  production: YearlySeries;
  stocks: YearlySeries;
  area?: YearlySeries;
  priceUnit?: string;
  from?: number;
  to?: number;
  /** Told of the years chosen and the periods of their prices, so that the caller can check what its files hold there. */
  checkYears?(
    first: number,
    last: number,
    priced: { first: number; last: number; periodsPerYear: 1 | 12 },
  ): string[];
}

/** A checked balance sheet, with all else that its report needs. It is plain JSON. */
export interface CalibrationSample {
  labels: MarketLabels;
  from: number;
  /** Null if there was one price for each marketing year. */
  yearStarts: number | null;
  /** Its prices are in the money of its last year, unless they were real already. */
  sheet: BalanceSheet;
  /** Real prices in other windows, from the first year. One that ends later may lack the last year. */
  otherPrices: { window: PriceWindow; prices: number[] }[];
  warnings: string[];
}

function valuesIn(label: string, { values }: YearlySeries, years: number[], mayBeZero = false): number[] {
  return years.map((year) => {
    const value = Number(values.get(year));
    if (value > 0 || (mayBeZero && value === 0)) return value;
    throw inputError(
      message`${label} is ${value} in ${year}, and must be ${mayBeZero ? "zero or more" : "positive"}. Fix it, or keep it out with ${option("from")} or ${option("to")}.`,
    );
  });
}

/** Area that lacks some years is not used, since a shorter sample would cost more than it gives. */
function areaIn(series: YearlySeries | undefined, years: number[]): { area?: number[]; warnings: string[] } {
  if (!series) return { warnings: [] };
  const missing = years.filter((year) => !(Number(series.values.get(year)) > 0));
  if (missing.length === 0) return { area: valuesIn("The area", series, years), warnings: [] };
  return {
    warnings: [
      `There is no area for ${yearsText(missing)}, so the area is not used, and the response of planting is assumed.`,
    ],
  };
}

function pricesInOtherWindows(data: PriceData, years: number[]): CalibrationSample["otherPrices"] {
  if (data.prices.periodsPerYear === 1) return [];
  return otherWindows(data.yearStarts).flatMap((window) => {
    const found = years.map((year) => windowPrice(data, year, window)?.real ?? 0);
    const prices = found[found.length - 1] > 0 ? found : found.slice(0, -1);
    return prices.every((price) => price > 0) ? { window, prices } : [];
  });
}

/** Lines up a market's series by marketing year, and refuses a sample that cannot be used. */
export function calibrationSample(data: MarketData): CalibrationSample {
  const { name, source, production, stocks, yearStarts, from, to } = data;
  requireInRange("yearStarts", yearStarts, { integer: true, min: 1, max: 12 });
  const ofUnits = unitWarnings(production.unit, stocks.unit);
  const isYearly = data.prices.periodsPerYear === 1;
  const { years, leftOut } = chooseYears({
    production,
    stocks,
    hasPrice: (year) => windowPrice(data, year) !== undefined,
    priceName: `${data.deflator ? "real " : ""}price${isYearly ? "" : ` from ${windowName(yearStarts, usualWindow)}`}`,
    from,
    to,
  });
  const [first, last] = [years[0], years[years.length - 1]];
  const months = [first, last].flatMap((year) => monthsOf(year, yearStarts, usualWindow));
  const span = isYearly
    ? ({ first, last, periodsPerYear: 1 } as const)
    : ({ first: months[0], last: months[months.length - 1], periodsPerYear: 12 } as const);
  const ofFiles = data.checkYears?.(first, last, span) ?? [];
  const priced = years.flatMap((year) => windowPrice(data, year) ?? []);
  const { index } = priced[priced.length - 1];
  const prices = { values: new Map(years.map((year, t) => [year, index * priced[t].real])) };
  const { area, warnings: ofArea } = areaIn(data.area, years);
  const sheet = {
    production: valuesIn("Production", production, years),
    stocks: valuesIn("The ending stock", stocks, years, true),
    ...(area && { area }),
    prices: valuesIn("The price", prices, years),
  };
  requireUsable(sheet, first);
  const missing = priced.flatMap((year) => year.missing).map((month) => periodName(month, 12));
  const ofMonths =
    missing.length > 0
      ? [`There is no price or no deflator for ${listed(missing)}, so the year's other months stand in.`]
      : [];
  return {
    labels: {
      name,
      source,
      units: { quantity: production.unit ?? stocks.unit ?? null, price: data.priceUnit ?? null },
    },
    from: first,
    yearStarts: isYearly ? null : yearStarts,
    sheet,
    otherPrices: pricesInOtherWindows(data, years),
    warnings: [...ofUnits, ...leftOut, ...ofFiles, ...ofMonths, ...ofArea],
  };
}
