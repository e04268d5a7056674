// The parts of a year, as they are written apart from the year itself.
import { monthNames } from "../../calendar.ts";
import { unaccented } from "../sheet.ts";
import { withoutMarks } from "./status.ts";

export type Span = "monthly" | "quarterly" | "half-yearly" | "annual";

/** A day, a month, a quarter or the whole of a year. */
export interface Period {
  /** A day has none. */
  span?: Span;
  /** Its first month, from 1, if the text names it. */
  month?: number;
  day?: number;
  /** Its number in the year, which need not start in January. */
  quarter?: number;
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
  ...[monthNames, ...otherMonthNames.map((names) => unaccented(names).split(" "))].flatMap((names) =>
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
export const monthNumber = (name: string): number | undefined =>
  monthNumbers.get(unaccented(name).toLowerCase().replace(/\.$/, ""));

/** Such as `Sep-Nov`, `JAN THRU MAR` or `September 1-August 31`. */
const monthRange =
  /(?<!\p{L})(\p{L}{3,9})\.?(?: 1)?(?: ?[-–—/] ?| (?:to|thru|through) )(\p{L}{3,9})\.?(?: [23]\d\b)?(?!\p{L})/giu;

const spansByLength: Record<number, Span> = { 3: "quarterly", 6: "half-yearly", 12: "annual" };

/** The ranges of months in a text that make a quarter, a half-year or a year. */
export function monthRangesIn(text: string): { written: string; month: number; span: Span }[] {
  return [...text.matchAll(monthRange)].flatMap(([written, from, to]) => {
    const [month, last] = [monthNumber(from), monthNumber(to)];
    const span = month && last && spansByLength[((last - month + 12) % 12) + 1];
    return span ? { written, month, span } : [];
  });
}

const yearName = String.raw`(?:m?my|[cf]y|(?:marketing|market|mkt\.?|crop|calendar|fiscal) ?(?:year|yr)|season)`;

// M13, Q05 and A01 are the codes of the Bureau of Labor Statistics.
const wholeYear = new RegExp(
  String.raw`^(?:M?13|Q05|A01|(?:annual|year(?:ly)?|${yearName}|av(?:g|erage)|total|wt\.?|weighted)(?: (?:value|av(?:g|erage)|total))?\.?)$`,
  "i",
);
const quarterFigure = new RegExp(
  String.raw`^(?:${yearName} )?(?:(?:[QT]|Qtr\.?|Quarter) ?0?([1-4])|([1-4])(?:st|nd|rd|th)? ?(?:Q|Qtr\.?|Quarter))$`,
  "i",
);

function quarterNumber(text: string): number | undefined {
  const [, after, before] = quarterFigure.exec(text) ?? [];
  return Number(after ?? before) || ["I", "II", "III", "IV"].indexOf(text) + 1 || undefined;
}

/** Reads `Jan`, `M01` or `END OF JAN` as a month, and `FIRST OF MAR`, `Mar 1` or `18 Sep.` as a day. */
function monthOrDay(text: string): Period | undefined {
  const month =
    monthNumber(text.replace(/^(?:end|mid(?:dle)?)(?: of)?[ -]/i, "")) ??
    Number(/^M(0?[1-9]|1[0-2])$/i.exec(text)?.[1]);
  if (month) return { span: "monthly", month };
  const figured = text
    .replace(/^(?:first|1st|beginning|start) of /i, "1 ")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/, "");
  const [, before, name = "", after] =
    /^(?:(\d\d?)\.?[ -])?(\p{L}+\.?)(?:[ -](\d\d?))?$/u.exec(figured) ?? [];
  const day = before && after ? 0 : Number(before ?? after);
  return monthNumber(name) && day >= 1 && day <= 31 ? { month: monthNumber(name), day } : undefined;
}

/** Reads a month, a day of one, `Q1`, `1st quarter`, `IV`, `Q1 Sep-Nov`, `Dec-Feb`, `Annual` or `MY Sep-Aug`. */
export function parsePeriod(cell: string): Period | undefined {
  if (cell.length > 50 || !/\p{L}|^13$/u.test(cell)) return undefined;
  const text = withoutMarks(cell.replace(/\s+/g, " "));
  const [range] = monthRangesIn(text);
  const name = range ? text.replace(range.written, "").replace(/^[ ():,-]+|[ ():,-]+$/g, "") : text;
  const quarter = quarterNumber(name);
  const span = quarter ? "quarterly" : wholeYear.test(name) ? "annual" : undefined;
  if (!range) return span ? { span, quarter } : monthOrDay(text);
  return name === "" || span === range.span ? { span: range.span, month: range.month, quarter } : undefined;
}

export const isWholeYear = (text: string): boolean => parsePeriod(text)?.span === "annual";

/** Whether text names a day, a month or a quarter. */
export function isPartOfYear(text: string): boolean {
  const period = parsePeriod(text);
  return period !== undefined && period.span !== "annual" && period.span !== "half-yearly";
}

/** Whether text is no more than the name of a month or the number of a quarter. */
export const isPlainPeriod = (text: string): boolean =>
  monthNumber(text) !== undefined || quarterNumber(text) !== undefined || /^M\d\d?$/i.test(text);
