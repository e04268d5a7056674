import { monthNames } from "../calendar.ts";

/** A date as written. The column as a whole settles what one cell leaves open. */
export interface WrittenDate {
  year: number;
  month: number;
  day: number;
  /** The span that the text names, when longer than a day. */
  span?: "monthly" | "quarterly" | "annual";
  /** As in 1/2/1962: `month` is the first number and `day` the second, but they may be the other way round. */
  openOrder?: boolean;
}

const monthNumbers = new Map(
  monthNames.flatMap((name, index) =>
    [name, name.slice(0, 3), name.slice(0, 4)].map((form) => [form.toLowerCase(), index + 1] as const),
  ),
);

/** 1 to 12 for an English month name, whole or shortened. */
export const monthNumber = (name: string): number | undefined =>
  monthNumbers.get(name.toLowerCase().replace(/\.$/, ""));

const day = (year: string, month: string, date: string): WrittenDate => ({
  year: Number(year),
  month: Number(month),
  day: Number(date),
});
const month = (year: string, number: string): WrittenDate => ({ ...day(year, number, "1"), span: "monthly" });
const quarter = (year: string, number: string): WrittenDate => ({
  ...day(year, String(Number(number) * 3 - 2), "1"),
  span: "quarterly",
});

const inFigures: [RegExp, (parts: string[]) => WrittenDate][] = [
  [/^(\d{4})[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)\.?$/, ([y, m, d]) => day(y, m, d)],
  [/^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)$/, ([a, b, y]) => ({ ...day(y, a, b), openOrder: true })],
  [/^(\d{4})(?:[-/:]|[-: ]?M)(\d\d?)$/i, ([y, m]) => month(y, m)],
  [/^(\d\d?)[-/](\d{4})$/, ([m, y]) => month(y, m)],
  [/^(\d{4})[-/:. ]?Q0?([1-4])$/i, ([y, q]) => quarter(y, q)],
  [/^Q([1-4])[-/. ]?(\d{4})$/i, ([q, y]) => quarter(y, q)],
  [/^([1-4])Q[- ]?(\d{4})$/i, ([q, y]) => quarter(y, q)],
];

/** With `#` in place of the month's name. */
const inWords: [RegExp, (parts: string[], month: string) => WrittenDate][] = [
  [/^#[-/ ]?(\d{4}|\d\d)$/, ([y], m) => month(y, m)],
  [/^(\d{4})[-/ ]?#$/, ([y], m) => month(y, m)],
  [/^(\d\d?)\.?[-/ ]?#,?[-/ ]?(\d{4}|\d\d)$/, ([d, y], m) => day(y, m, d)],
  [/^#[-/ ](\d\d?)(?:, ?|[-/ ])(\d{4}|\d\d)$/, ([d, y], m) => day(y, m, d)],
  [/^(\d{4})[-/ ]#[-/ ](\d\d?)$/, ([y, d], m) => day(y, m, d)],
];

const timeOfDay =
  /(?<=\d)(?:T|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M)? ?(?:Z|UTC|GMT|[+-]\d\d:?(?:\d\d)?)?$/i;
const weekdayName = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/** Reads a date that is more than a bare number. A time of day and its zone are ignored. */
export function parseDateText(cell: string): WrittenDate | undefined {
  if (cell.length > 60) return undefined;
  const text = cell.replace(/\s+/g, " ").replace(/[‐-–]/g, "-").replace(timeOfDay, "");
  for (const [pattern, build] of inFigures) {
    const match = pattern.exec(text);
    if (match) return build(match.slice(1));
  }
  const words = text.replace(weekdayName, "").replace(/(?<=\d)(?:st|nd|rd|th)\b/, "");
  const name = /[a-z]{3,}\.?/i.exec(words)?.[0] ?? "";
  const number = monthNumber(name);
  if (number === undefined) return undefined;
  for (const [pattern, build] of inWords) {
    const match = pattern.exec(words.replace(name, "#"));
    if (match) return build(match.slice(1), String(number));
  }
  return undefined;
}

/** Whether a cell could be a year, 196201, 19620102 or a spreadsheet's serial day. */
export const isDateNumber = (text: string): boolean => /^(?:[1-9]\d{3,5}(?:[.,]\d+)?|[12]\d{7})$/.test(text);

export const isDateLike = (text: string): boolean => isDateNumber(text) || parseDateText(text) !== undefined;
