import { isoDate } from "../../calendar.ts";
import { most } from "../sheet.ts";
import { isDateNumber, isYear, parseDateText, type WrittenDate, wholeYear } from "./date-text.ts";

type Reader = (text: string) => WrittenDate | undefined;

/** The date of a spreadsheet's serial day. */
export function serialToIso(serial: number): string {
  // Spreadsheets count a 29 February 1900 that never was. The added minute absorbs rounding at midnight.
  return isoDate(Math.floor(serial + 1 / 1440) - (serial < 60 ? 25_568 : 25_569));
}

const startsWithYear = (text: string): boolean => /^[12]\d{3}(?:[.,]|$)/.test(text);

/** The digits after a year are its month, as in Shiller's 1871.1 for October, or else a fraction of it, as in R. */
function decimalYearReader(texts: string[]): Reader {
  const all = (pattern: RegExp): boolean => texts.every((text) => pattern.test(text.slice(5)));
  const inMonth = (text: string, month: string | number) => parseDateText(`${text.slice(0, 4)}M${month}`);
  if (all(/^(?:(?:0[1-9]|1[0-2]?)0*)?$/)) {
    return (text) => (text.length > 4 ? inMonth(text, text.slice(5, 7).padEnd(2, "0")) : wholeYear(text));
  }
  if (all(/^(?:[1-9]|1[0-2])$/)) return (text) => inMonth(text, text.slice(5));
  return (text) => {
    // It falls at the start or the middle of a month, give or take the rounding to two decimals.
    const halves = 24 * Number(`0.${text.slice(5)}`);
    if (Math.abs(halves - Math.round(halves)) > 0.13) return undefined;
    return inMonth(text, Math.floor(Math.round(halves) / 2) + 1);
  };
}

/** How to read the bare numbers among the dates of an axis. A stray one in a form of its own is no date. */
export function numberReader(texts: string[]): Reader {
  const years = texts.filter(startsWithYear);
  const isMonth = (text: string): boolean => /^[12]\d{3}(?:0[1-9]|1[0-3])$/.test(text);
  const isSerial = (text: string): boolean =>
    /^\d{4,5}(?:[.,]|$)/.test(text) && isDateNumber(text) && !startsWithYear(text);
  const hasMonths = texts.filter(isMonth).length >= Math.min(2, texts.length);
  const hasSerials = most(texts, isSerial);
  // The serial days of 1902 to 1908 look like years, but then those that follow have four digits too.
  const hasEarlySerials = hasSerials && texts.some((text) => /^[3-9]\d{3}(?:[.,]|$)/.test(text));
  const decimalYear = most(texts, startsWithYear) && !years.every(isYear) && decimalYearReader(years);
  return (text) => {
    if (/^\d{8}$/.test(text)) return parseDateText(text.replace(/^(....)(..)/, "$1-$2-"));
    if (/^\d\d\./.test(text)) return parseDateText(text.replace(".", "/"));
    if (hasMonths && isMonth(text)) return parseDateText(`${text.slice(0, 4)}M${text.slice(4)}`);
    if (startsWithYear(text) ? hasEarlySerials : hasSerials && isSerial(text))
      return parseDateText(serialToIso(Number(text.replace(",", "."))));
    if (decimalYear && startsWithYear(text)) return decimalYear(text);
    return isYear(text) ? wholeYear(text.slice(0, 4)) : undefined;
  };
}

/** Whether bare numbers advance as dates do, and prices do not. */
export function advanceLikeDates(texts: string[]): boolean {
  const numbers = texts.map((text) => Number(text.replace(",", ".")));
  const steps = numbers.flatMap((number, at) => number - numbers[at - 1] || []);
  const usual = texts.every(startsWithYear)
    ? (step: number) => step === 1 || (step > 0 && step < 0.26)
    : (step: number) => [1, 3, 7, 28, 29, 30, 31, 89, 90, 91, 92, 100, 300, 365, 366].includes(step);
  return [1, -1].some((sign) => steps.filter((step) => usual(sign * step)).length > 0.6 * steps.length);
}
