import { monthNames } from "@carryover/text";

// Days count from 1970-01-01; months and quarters from the year 0. Nothing here depends on the time zone.

const millisecondsPerDay = 86_400_000;

export { monthNames };

/** The day of a calendar date, or `undefined` if there is no such date. `month` is 1 to 12. */
export function validDay(year: number, month: number, day: number): number | undefined {
  if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1) return undefined;
  const count = Date.UTC(year, month - 1, day) / millisecondsPerDay;
  return day <= 28 || count < firstDayOf(year * 12 + month) ? count : undefined;
}

export const firstDayOf = (month: number): number =>
  Date.UTC(Math.floor(month / 12), month % 12, 1) / millisecondsPerDay;

export function monthOf(day: number): number {
  const date = new Date(day * millisecondsPerDay);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

export const isoDate = (day: number): string => new Date(day * millisecondsPerDay).toISOString().slice(0, 10);

export const dayOfIso = (date: string): number => Date.parse(`${date}T00:00:00Z`) / millisecondsPerDay;

export const isIsoDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) &&
  validDay(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8))) !== undefined;

export const monthName = (month: number): string => `${monthNames[month % 12]} ${Math.floor(month / 12)}`;
