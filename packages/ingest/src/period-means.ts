import { inputError } from "@carryover/errors";
import { quarterName } from "@carryover/estimation";
import { isMarketClosed, isWeekend } from "./business-days.ts";
import { dayOfIso, firstDayOf, monthName, monthOf } from "./calendar.ts";
import type { Series } from "./series.ts";

/** Means over calendar periods, oldest first. A period that is not complete is absent. */
export interface PeriodMeans {
  /** Such as `1962Q1`, or `1962` for a year. */
  periods: string[];
  values: number[];
  warnings: string[];
}

/** Whether nothing more was due between an end of the series and `edge`, the end of its period. */
function reaches({ frequency, dates }: Series, date: string, edge: number): boolean {
  const day = dayOfIso(date);
  if (frequency === "weekly") return Math.abs(edge - day) < 7;
  if (frequency === "monthly") return monthOf(day) === monthOf(edge);
  if (frequency === "quarterly") return Math.abs(monthOf(day) - monthOf(edge)) < 3;
  if (frequency === "annual") return true;
  const onWeekends = dates.filter((other) => isWeekend(dayOfIso(other))).length > dates.length / 4;
  for (let due = edge; due !== day; due += Math.sign(day - edge)) {
    if (onWeekends || !isMarketClosed(due)) return false;
  }
  return true;
}

/** The mean rounded half away from zero, in whole numbers, since binary fractions misplace exact halves. */
function roundedMean(values: number[], decimals: number): number {
  const sum = values.reduce((total, value) => total + BigInt(value.toFixed(10).replace(".", "")), 0n);
  const divisor = BigInt(values.length) * 10n ** BigInt(10 - decimals);
  const rounded = (2n * sum + (sum < 0n ? -divisor : divisor)) / (2n * divisor);
  return Number(rounded) / 10 ** decimals;
}

function gapWarnings(source: string, months: number[], period: string): string[] {
  if (months.length === 0) return [];
  const more = months.length > 6 ? ` and ${months.length - 6} more months` : "";
  const listed = months.slice(0, 6).map(monthName).join(", ") + more;
  return [`${source} has no value for ${listed}; the mean of the ${period} uses its other months.`];
}

function periodMeans(series: Series, months: 3 | 12, decimals?: number): PeriodMeans {
  const { dates, values, frequency, source } = series;
  const monthAt = (at: number): number =>
    Number(dates[at].slice(0, 4)) * 12 + Number(dates[at].slice(5, 7)) - 1;
  const means: PeriodMeans = { periods: [], values: [], warnings: [] };
  const gaps: number[] = [];
  for (let start = 0, end = 0; start < dates.length; start = end) {
    const period = Math.floor(monthAt(start) / months);
    const first = period * months;
    const seen = new Set<number>();
    while (end < dates.length && monthAt(end) < first + months) seen.add(monthAt(end++));
    if (start === 0 && !reaches(series, dates[0], firstDayOf(first))) continue;
    if (end === dates.length && !reaches(series, dates[end - 1], firstDayOf(first + months) - 1)) continue;
    const quarters = new Set([...seen].map((month) => Math.floor(month / 3)));
    if (frequency !== "annual" && quarters.size < months / 3) continue;
    if (frequency !== "annual" && frequency !== "quarterly") {
      for (let month = first; month < first + months; month++) if (!seen.has(month)) gaps.push(month);
    }
    const inside = values.slice(start, end);
    const sum = inside.reduce((total, value) => total + value, 0);
    means.periods.push(months === 3 ? quarterName(period) : String(period));
    means.values.push(decimals === undefined ? sum / inside.length : roundedMean(inside, decimals));
  }
  return { ...means, warnings: gapWarnings(source, gaps, months === 3 ? "quarter" : "year") };
}

/** Quarterly means, rounded half up if `decimals` is given. An unfinished first or last quarter is left out. */
export function quarterlyMeans(series: Series, { decimals }: { decimals?: number } = {}): PeriodMeans {
  if (series.frequency === "annual") {
    throw inputError(`${series.source} is annual. Give a daily, weekly, monthly or quarterly series.`);
  }
  return periodMeans(series, 3, decimals);
}

/** Calendar-year means. An unfinished first or last year is left out, as is a year that lacks a quarter. */
export const annualMeans = (series: Series): PeriodMeans => periodMeans(series, 12);
