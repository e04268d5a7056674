import { inputError } from "@carryover/errors";
import { calendars, type PeriodsPerYear, periodName, type Sampling } from "@carryover/estimation";
import { isMarketClosed, isWeekend } from "./business-days.ts";
import { dayOfIso, firstDayOf, monthName, monthOf } from "./calendar.ts";
import { frequencies, type Series } from "./series.ts";

/** A period whose mean rests on fewer values than it should. It matters only to a sample that uses it. */
export interface Gap {
  period: string;
  /** A sentence without its subject, which is the series' source. */
  problem: string;
}

/** Means over calendar periods, oldest first. A period that is not complete is absent. */
export interface PeriodMeans {
  source: string;
  /** Such as `1962Q1`, `1962M01` or `1962`. */
  periods: string[];
  values: number[];
  gaps: Gap[];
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

/**
 * A series by calendar period: the mean of each, rounded half up if `decimals` is given, or its last value. An
 * unfinished first or last period is left out, as is a year that lacks a quarter.
 */
export function periodValues(
  series: Series,
  periodsPerYear: PeriodsPerYear,
  { sampling = "mean", decimals }: { sampling?: Sampling; decimals?: number } = {},
): PeriodMeans {
  const { dates, values, frequency, source } = series;
  const monthAt = (at: number): number =>
    Number(dates[at].slice(0, 4)) * 12 + Number(dates[at].slice(5, 7)) - 1;
  const { perYear, months: span = 1 } = frequencies[frequency];
  const { unit, frequency: wanted } = calendars[periodsPerYear];
  const [months, usualCount] = [12 / periodsPerYear, perYear / periodsPerYear];
  if (span > months) {
    const finer = `daily, weekly${wanted === "monthly" ? "" : ", monthly"} or ${wanted}`;
    throw inputError(`${source} is ${frequency}. Give a ${finer} series.`);
  }
  const means: PeriodMeans = { source, periods: [], values: [], gaps: [] };
  for (let start = 0, end = 0; start < dates.length; start = end) {
    const number = Math.floor(monthAt(start) / months);
    const [first, period] = [number * months, periodName(number, periodsPerYear)];
    const seen = new Set<number>();
    while (end < dates.length && monthAt(end) < first + months) seen.add(monthAt(end++));
    if (sampling === "mean" && start === 0 && !reaches(series, dates[0], firstDayOf(first))) continue;
    if (end === dates.length && !reaches(series, dates[end - 1], firstDayOf(first + months) - 1)) continue;
    const quarters = new Set([...seen].map((month) => Math.floor(month / 3)));
    if (frequency !== "annual" && quarters.size < months / 3) continue;
    const inside = values.slice(start, end);
    const absent = Array.from({ length: months }, (_, at) => first + at).filter((month) => !seen.has(month));
    if (sampling === "last") {
      const problem = `has no value for ${monthName(first + months - 1)}; that of ${dates[end - 1]} stands for the end of the ${unit}.`;
      if (span === 1 && !seen.has(first + months - 1)) means.gaps.push({ period, problem });
    } else if (span === 1 && absent.length > 0) {
      const problem = `has no value for ${absent.map(monthName).join(", ")}; the mean of the ${unit} uses its other months.`;
      means.gaps.push({ period, problem });
    } else if (inside.length < 0.75 * usualCount) {
      const problem = `has only ${inside.length} ${frequency} values in ${period}, of about ${Math.floor(usualCount)}; the mean of the ${unit} uses those.`;
      means.gaps.push({ period, problem });
    }
    const used = sampling === "last" ? inside.slice(-1) : inside;
    const sum = used.reduce((total, value) => total + value, 0);
    means.periods.push(period);
    means.values.push(decimals === undefined ? sum / used.length : roundedMean(used, decimals));
  }
  return means;
}

export const quarterlyMeans = (series: Series, { decimals }: { decimals?: number } = {}): PeriodMeans =>
  periodValues(series, 4, { decimals });

/**
 * Warnings of the gaps in the periods that a sample uses, `from` and `to` included. Each is a year, or named as the gaps are.
 *
 * @example gapWarnings(cpi, "1932Q1", "2022Q4")
 */
export function gapWarnings(
  { source, gaps }: Pick<PeriodMeans, "source" | "gaps">,
  from: string,
  to: string,
): string[] {
  const used = gaps.filter(
    ({ period }) => period >= from.slice(0, period.length) && period.slice(0, to.length) <= to,
  );
  const shown = used.slice(0, 4).map(({ problem }) => `${source} ${problem}`);
  const rest = used.slice(shown.length);
  if (rest.length === 0) return shown;
  return [...shown, `${source} has gaps in ${rest.length} more periods, the next in ${rest[0].period}.`];
}
