import type { TimeSeries } from "@carryover/fitting";
import { mean } from "@carryover/numerics";
import { monthNames } from "@carryover/text";

/** The first and the last month whose prices stand for a marketing year. Its own first month is 1. */
export type PriceWindow = readonly [first: number, last: number];

/** By the third month the size of the harvest is known, and by the eighth little is known of the next. */
export const usualWindow: PriceWindow = [3, 8];

export interface PriceData {
  /** By month, by quarter, or else by marketing year. */
  prices: TimeSeries;
  /** Absent if the prices are real. */
  deflator?: TimeSeries;
  /** The first month of the marketing year, from 1. */
  yearStarts: number;
}

/** A marketing year's prices in a window. */
export interface WindowPrice {
  /** The mean of the prices over the deflator. */
  real: number;
  /** The mean of the deflator. */
  index: number;
  /** The months that have no price or no deflator, numbered from January of the year 0. */
  missing: number[];
}

export const monthsOf = (year: number, yearStarts: number, [first, last]: PriceWindow): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => 12 * year + yearStarts - 1 + first - 1 + at);

/** Such as "November to April". */
export const windowName = (yearStarts: number, window: PriceWindow): string =>
  window.map((month) => monthNames[(yearStarts + month + 22) % 12]).join(" to ");

/**
 * The price that stands for a marketing year. Each month takes the value of the period that holds it. There is none if
 * the series stop short of either end of the window, or lack more than a third of its months.
 */
export function windowPrice(data: PriceData, year: number, window = usualWindow): WindowPrice | undefined {
  const { prices, deflator, yearStarts } = data;
  const isYearly = prices.periodsPerYear === 1;
  const periodOf = ({ periodsPerYear }: TimeSeries, month: number): number =>
    isYearly && periodsPerYear === 1 ? year : Math.floor((month * periodsPerYear) / 12);
  const months = monthsOf(year, yearStarts, isYearly ? [1, 12] : window);
  const series = deflator ? [prices, deflator] : [prices];
  const has = (month: number): boolean => series.every((one) => one.values.has(periodOf(one, month)));
  const present = months.filter(has);
  const hasWithin = (month: number, step: number): boolean =>
    [0, 1, 2].some((gap) => has(month + step * gap));
  const isSpanned = hasWithin(months[0], -1) && hasWithin(months[months.length - 1], 1);
  if (!isSpanned || 3 * present.length < 2 * months.length) return undefined;
  const valueIn = (one: TimeSeries | undefined, month: number): number =>
    one?.values.get(periodOf(one, month)) ?? 1;
  return {
    real: mean(present.map((month) => valueIn(prices, month) / valueIn(deflator, month))),
    index: mean(present.map((month) => valueIn(deflator, month))),
    missing: months.filter((month) => !has(month)),
  };
}

/** Windows to compare with the usual one. The last is the calendar year in which the marketing year starts. */
export function otherWindows(yearStarts: number): PriceWindow[] {
  const calendar: PriceWindow[] = yearStarts === 1 ? [] : [[2 - yearStarts, 13 - yearStarts]];
  return [[1, 6], [5, 10], [7, 12], [1, 12], ...calendar];
}
