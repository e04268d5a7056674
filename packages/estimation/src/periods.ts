import { parseQuarter, quarterName } from "./quarters.ts";

/** The calendar's periods, by how many make a year. A period's number is that many times its year, plus its place from 0. */
export const calendars = {
  1: { frequency: "annual", unit: "year" },
  4: { frequency: "quarterly", unit: "quarter" },
  12: { frequency: "monthly", unit: "month" },
} as const;

export type PeriodsPerYear = keyof typeof calendars;
export type CalendarFrequency = (typeof calendars)[PeriodsPerYear]["frequency"];

export const periodsPerYearOf = { annual: 1, quarterly: 4, monthly: 12 } as const;

/** What stands for a period of a finer series: the mean of its values, or the last of them. */
export type Sampling = "mean" | "last";

/** Such as `1962`, `1962Q1` or `1962M01`. */
export function periodName(period: number, perYear: PeriodsPerYear): string {
  if (perYear === 12) return `${Math.floor(period / 12)}M${String((period % 12) + 1).padStart(2, "0")}`;
  return perYear === 1 ? String(period) : quarterName(period);
}

/** The number of a period, if that is a name at this frequency. A month may also be written `1962-01`. */
export function parsePeriod(name: string, perYear: PeriodsPerYear): number | undefined {
  if (perYear === 4) return parseQuarter(name);
  const match = (perYear === 1 ? /^(\d{4})$/ : /^(\d{4})[-M](0?[1-9]|1[0-2])$/i).exec(name.trim());
  return match ? Number(match[1]) * perYear + Number(match[2] ?? 1) - 1 : undefined;
}

/** The start, as a decimal year, of a period that `periodName` has named. */
export function startOfPeriod(name: string): number {
  const [year, place = 1] = name.split(/[QM]/).map(Number);
  return year + (place - 1) / (name.includes("M") ? 12 : 4);
}

/** The name of the period that holds a date, given as YYYY-MM-DD. */
export const periodOfDate = (date: string, perYear: PeriodsPerYear): string =>
  periodName(
    Number(date.slice(0, 4)) * perYear + Math.floor(((Number(date.slice(5, 7)) - 1) * perYear) / 12),
    perYear,
  );
