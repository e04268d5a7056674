import { monthNumber, parsePeriod, type Span } from "./period-text.ts";
import { statusWord, withoutMarks } from "./status.ts";

/** A date as written. The column as a whole settles what one cell leaves open. */
export interface WrittenDate {
  year: number;
  month: number;
  day: number;
  /** The span that the text names, when longer than a day. */
  span?: Span;
  /** As in 1/2/1962: `month` is the first number and `day` the second, but they may be the other way round. */
  openOrder?: boolean;
}

/**
 * The first year of a label such as `1975/76`, `1975-1976` or `05/06`, which is taken to be of 1950–2049.
 * Beware that `2001/02` may be a month.
 */
export function splitYear(text: string): number | undefined {
  const [, first, second] =
    /^(?:[MCF]Y ?)?([12]\d{3}|\d\d) ?[-–/] ?(\d\d?|\d{4})$/.exec(
      text.length > 40 ? "" : withoutMarks(text),
    ) ?? [];
  const year = Number(first) + (first?.length === 4 ? 0 : Number(first) < 50 ? 2000 : 1900);
  return first && (first.length === 4 || second.length === 2) && String(year + 1).endsWith(second)
    ? year
    : undefined;
}

const yearThenPart = new RegExp(
  String.raw`^((?:[MCF]Y ?)?\d{2,4}(?: ?[-–/] ?\d{2,4})?(?: ?\(?${statusWord}\b\.?\)?)?)[:,]?[- ]\(?(.+?)\)?$`,
  "i",
);

/** The two halves of a cell such as `2000 Jan`, `2013/14 Q1 Sep-Nov` or `2015/16 Proj. Jul`. */
export function yearAndPart(cell: string): [year: string, part: string] | undefined {
  const [, year, part] = yearThenPart.exec(cell.length > 60 ? "" : cell.replace(/\s+/g, " ")) ?? [];
  return year && yearOf(year) && parsePeriod(part) ? [year, part] : undefined;
}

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

export const wholeYear = (year: string | number): WrittenDate => ({
  ...day(String(year), "1", "1"),
  span: "annual",
});

/** The Monday of an ISO week, of which the first has 4 January. */
function week(year: string, number: string): WrittenDate {
  const sinceMonday = (new Date(Date.UTC(Number(year), 0, 4)).getUTCDay() + 6) % 7;
  const monday = new Date(Date.UTC(Number(year), 0, 4 - sinceMonday + 7 * (Number(number) - 1)));
  return { year: monday.getUTCFullYear(), month: monday.getUTCMonth() + 1, day: monday.getUTCDate() };
}

const inFigures: [RegExp, (parts: string[]) => WrittenDate][] = [
  [/^(\d{4})[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)\.?$/, ([y, m, d]) => day(y, m, d)],
  [/^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)$/, ([a, b, y]) => ({ ...day(y, a, b), openOrder: true })],
  [/^(\d{4})[- ]?M13$/i, ([y]) => wholeYear(y)],
  [/^(\d{4})(?:[-/:]|[-: ]?M)(\d\d?)$/i, ([y, m]) => month(y, m)],
  [/^(\d{4})[年년] ?(\d\d?)[月월](?: ?(\d\d?)[日일])?$/, ([y, m, d]) => (d ? day(y, m, d) : month(y, m))],
  // pandas writes a week as its first and last day, and names it by the last.
  [/^\d{4}-\d\d-\d\d\/(\d{4})-(\d\d)-(\d\d)$/, ([y, m, d]) => day(y, m, d)],
  // 10.1962 is a number too: see `isDateNumber`.
  [/^(0[1-9])\.([12]\d{3})$/, ([m, y]) => month(y, m)],
  [/^(\d\d?)[-/](\d{4})$/, ([m, y]) => month(y, m)],
  [/^(\d{4})[-/:. ]?[QT]0?([1-4])$/i, ([y, q]) => quarter(y, q)],
  [
    /^(?:[QT]([1-4])|([1-4])[QT])[-/. ]?['’]?(\d{4}|\d\d)$/i,
    ([after, before, y]) => quarter(y, after ?? before),
  ],
  [/^(\d{4})[- ]?W(0[1-9]|[1-4]\d|5[0-3])$/, ([y, w]) => week(y, w)],
  [
    /^(\d{4})[- ]?(?:S|H|Half ?)([12])$/,
    ([y, h]) => ({ ...month(y, h === "1" ? "1" : "7"), span: "half-yearly" }),
  ],
];

/** With `#` in place of the month's name. */
const inWords: [RegExp, (parts: string[], month: string) => WrittenDate][] = [
  [/^#[-/ ]?['’]?(\d{4}|\d\d)$/, ([y], m) => month(y, m)],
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
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return day(cell.slice(0, 4), cell.slice(5, 7), cell.slice(8));
  if (cell.length > 60 || !/\d\d/.test(cell) || /^-?(?:[1-9]\d*|0)(?:[.,]\d+)?$/.test(cell)) return undefined;
  // The FAO heads the flags of the year Y2000 with Y2000F.
  if (/^Y\d{4}F$/.test(cell)) return undefined;
  // R puts an X before a heading that starts with a figure, and the FAO a Y.
  const text = withoutMarks(cell.replace(/\s+/g, " ").replace(/[‐-–]/g, "-").replace(timeOfDay, "")).replace(
    /^(?:X|YR?|[MCF]Y ?)(?=[12]\d{3})/,
    "",
  );
  for (const [pattern, build] of inFigures) {
    const match = pattern.exec(text);
    if (match) return build(match.slice(1));
  }
  const first = /^[12]\d{3}$/.test(text) ? Number(text) : splitYear(text);
  if (first) return wholeYear(first);
  const [label, part] = yearAndPart(text) ?? [];
  const period = part && parsePeriod(part);
  if (label && period) {
    const { span, quarter = 1, month = 3 * quarter - 2, day = 1 } = period;
    return { year: Number(yearOf(label)), month: span === "annual" ? 1 : month, day, span };
  }
  const words = text
    .replace(weekdayName, "")
    .replaceAll(" de ", " ")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/, "");
  const name = /\p{L}{3,}\.?/u.exec(words)?.[0] ?? "";
  const number = monthNumber(name);
  if (number === undefined) return undefined;
  for (const [pattern, build] of inWords) {
    const match = pattern.exec(words.replace(name, "#"));
    if (match) return build(match.slice(1), String(number));
  }
  return undefined;
}

/** Whether a cell could be a year, 1962.25, 196201, 10.1962, 19620102 or a spreadsheet's serial day. */
export const isDateNumber = (text: string): boolean =>
  /^(?:[1-9]\d{3,5}(?:[.,]\d+)?|[12]\d{7}|1[0-2]\.(?:19|20)\d\d)$/.test(text);

export const isYear = (text = ""): boolean => /^[12]\d{3}(?:[.,]0+)?$/.test(text);

/** The year that a label such as `1975`, `Y1975` or `1975/76` starts in. */
export function yearOf(text: string): number | undefined {
  if (isYear(text)) return Number(text.slice(0, 4));
  const date = parseDateText(text);
  return splitYear(text) ?? (date?.span === "annual" ? date.year : undefined);
}

export const isDateLike = (text: string): boolean => isDateNumber(text) || parseDateText(text) !== undefined;
