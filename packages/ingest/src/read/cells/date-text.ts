import { monthNames } from "../../calendar.ts";

/** A date as written. The column as a whole settles what one cell leaves open. */
export interface WrittenDate {
  year: number;
  month: number;
  day: number;
  /** The span that the text names, when longer than a day. */
  span?: "monthly" | "quarterly" | "half-yearly" | "annual";
  /** As in 1/2/1962: `month` is the first number and `day` the second, but they may be the other way round. */
  openOrder?: boolean;
}

const otherMonthNames = [
  "januar februar märz april mai juni juli august september oktober november dezember",
  "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
  "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
  "januari februari maart april mei juni juli augustus september oktober november december",
];

const monthNumbers = new Map([
  ...[monthNames, ...otherMonthNames.map((names) => names.split(" "))].flatMap((names) =>
    names.flatMap((name, index) =>
      [name, name.slice(0, 3), name.slice(0, 4)].map((form) => [form.toLowerCase(), index + 1] as const),
    ),
  ),
  ["mrz", 3],
  ["mrt", 3],
]);
// It could be juin or juillet.
monthNumbers.delete("jui");

/** 1 to 12 for the name of a month, whole or shortened. */
const monthNumber = (name: string): number | undefined =>
  monthNumbers.get(name.toLowerCase().replace(/\.$/, ""));

/** A part of a year, by its first month. */
export interface Period {
  month: number;
  span: "monthly" | "quarterly";
}

/** Reads `Jan`, `M01`, `Q1`, `Qtr1`, `1st quarter` or `IV`. */
export function parsePeriod(text: string): Period | undefined {
  if (text.length > 14) return undefined;
  const month = monthNumber(text) ?? Number(/^M(0?[1-9]|1[0-2])$/i.exec(text)?.[1]);
  if (month) return { month, span: "monthly" };
  const figure = /^(?:[QT]|Qtr|Quarter) ?0?([1-4])$|^([1-4])(?:st|nd|rd|th)? ?(?:Q|Qtr|Quarter)$/i.exec(text);
  const quarter = figure ? Number(figure[1] ?? figure[2]) : ["I", "II", "III", "IV"].indexOf(text) + 1;
  return quarter ? { month: 3 * quarter - 2, span: "quarterly" } : undefined;
}

/** Whether text in the place of a month stands for the whole year. M13 is the Bureau of Labor Statistics' code. */
export const isWholeYear = (text: string): boolean =>
  /^(?:M?13|Q05|A01|(?:annual|year(?:ly)?|(?:marketing|crop|calendar) year|av(?:g|erage)|total)(?: (?:value|av(?:g|erage)|total))?\.?)$/i.test(
    text,
  );

/** The first year of a label such as `1975/76` or `1975-1976`. Beware that `2001/02` may be a month. */
export function splitYear(text: string): number | undefined {
  const [, first, second] = /^(?:[MCF]Y ?)?([12]\d{3}) ?[-–/] ?(\d\d|\d{4})$/.exec(withoutMark(text)) ?? [];
  return first && String(Number(first) + 1).endsWith(second) ? Number(first) : undefined;
}

/** A date without the mark of a footnote or an estimate, or the World Bank's `[YR1960]`. */
const withoutMark = (text: string): string =>
  text.replace(/(?<=\d)(?: ?\*+| \d\/| ?[([]\w{1,6}[)\]]| ?[epr]| (?:f|est|proj|prel)\.?)$/i, "");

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
  // 10.1962 is a number too: see `isDateNumber`.
  [/^(0[1-9])\.([12]\d{3})$/, ([m, y]) => month(y, m)],
  [/^(\d\d?)[-/](\d{4})$/, ([m, y]) => month(y, m)],
  [/^(\d{4})[-/:. ]?[QT]0?([1-4])$/i, ([y, q]) => quarter(y, q)],
  [/^(?:[QT]([1-4])|([1-4])[QT])[-/. ]?(\d{4}|\d\d)$/i, ([after, before, y]) => quarter(y, after ?? before)],
  [/^(\d{4})[- ]?W(0[1-9]|[1-4]\d|5[0-3])$/, ([y, w]) => week(y, w)],
  [
    /^(\d{4})[- ]?(?:S|H|Half ?)([12])$/,
    ([y, h]) => ({ ...month(y, h === "1" ? "1" : "7"), span: "half-yearly" }),
  ],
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
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return day(cell.slice(0, 4), cell.slice(5, 7), cell.slice(8));
  if (cell.length > 60 || !/\d\d/.test(cell) || /^-?(?:[1-9]\d*|0)(?:[.,]\d+)?$/.test(cell)) return undefined;
  // R puts an X before a heading that starts with a figure, and the FAO a Y.
  const text = withoutMark(cell.replace(/\s+/g, " ").replace(/[‐-–]/g, "-").replace(timeOfDay, "")).replace(
    /^(?:X|YR?|[MCF]Y ?)(?=[12]\d{3})/,
    "",
  );
  for (const [pattern, build] of inFigures) {
    const match = pattern.exec(text);
    if (match) return build(match.slice(1));
  }
  const [, year, rest] = /^([12]\d{3})(?:[- ](\D+))?$/.exec(text) ?? [];
  if (year && (!rest || isWholeYear(rest))) return wholeYear(year);
  const period = year ? parsePeriod(rest) : undefined;
  if (period) return { year: Number(year), day: 1, ...period };
  const first = splitYear(text);
  if (first) return wholeYear(first);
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

export const isDateLike = (text: string): boolean => isDateNumber(text) || parseDateText(text) !== undefined;
