import { firstDayOf, isoDate, monthOf } from "./calendar.ts";

/** 0 is Sunday. */
const weekday = (day: number): number => (((day + 4) % 7) + 7) % 7;

export const isWeekend = (day: number): boolean => weekday(day) % 6 === 0;

/** Two days before the Sunday after the Gregorian paschal full moon. */
function goodFriday(year: number): number {
  const century = Math.floor(year / 100);
  const golden = year % 19;
  const drift = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const age = (19 * golden + 15 + drift) % 30;
  const fullMoon = firstDayOf(year * 12 + 2) + 20 + age - (age === 29 || (age === 28 && golden > 10) ? 1 : 0);
  return fullMoon + 7 - weekday(fullMoon) - 2;
}

/** Whether the US bond market is shut. Only the holidays that can open or close a quarter are known. */
export function isMarketClosed(day: number): boolean {
  const year = Math.floor(monthOf(day) / 12);
  const sinceNewYear = day - firstDayOf(year * 12);
  const isNewYear = sinceNewYear === 0 || (sinceNewYear === 1 && weekday(day) === 1);
  const isEisenhowersFuneral = isoDate(day) === "1969-03-31";
  return isWeekend(day) || isNewYear || day === goodFriday(year) || isEisenhowersFuneral;
}
