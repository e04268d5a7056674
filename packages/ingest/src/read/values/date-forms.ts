// What one cell leaves open, the dates around it settle: 2007/08, 2001-1, 1871.1 and 1/2/1962 each have two meanings.
import { validDay } from "../../calendar.ts";
import { numberReader } from "../cells/date-numbers.ts";
import { isDateNumber, parseDateText, splitYear, type WrittenDate, wholeYear } from "../cells/date-text.ts";
import { withoutMarks } from "../cells/status.ts";
import { errorAt, groupBy, most, quoted } from "../sheet.ts";

export interface DateCell {
  line: number;
  text: string;
}

export const remedy = "Write the dates as YYYY-MM-DD.";

export const notADate = ({ line, text }: DateCell, source: string): Error =>
  errorAt(source, line, `${text ? `${quoted(text)} is not a` : "the value has no"} date. ${remedy}`);

/**
 * A spreadsheet that expects the other order turns 2/1/1962 into a date, wrongly, and leaves 13/1/1962 as text.
 */
function refuseHalfConverted(dates: WrittenDate[], entries: DateCell[], source: string): void {
  const wasLeft = ({ openOrder, month, day }: WrittenDate): boolean =>
    openOrder === true && (month > 12 || day > 12);
  const converted = dates.filter(({ openOrder, day }) => !openOrder && day <= 12).length;
  const left = dates.filter(wasLeft).length;
  if (converted === 0 || left === 0 || converted + left < dates.length) return;
  const { line, text } = entries[dates.findIndex(wasLeft)];
  const problem = `${quoted(text)} is written differently from the dates up to the 12th, whose day and month a spreadsheet may have swapped.`;
  throw errorAt(source, line, `${problem} Use the file as it was downloaded.`);
}

function isDayFirst(dates: WrittenDate[], entries: DateCell[], source: string): boolean {
  const find = (test: (date: WrittenDate) => boolean): DateCell | undefined =>
    entries[dates.findIndex((date) => date.openOrder && test(date))];
  const dayFirst = find(({ month, day }) => month > 12 && day <= 12);
  const monthFirst = find(({ month, day }) => day > 12 && month <= 12);
  if (dayFirst && monthFirst) {
    const other = `${quoted(monthFirst.text)} on line ${monthFirst.line} has the month first`;
    const problem = `${quoted(dayFirst.text)} has the day first, but ${other}.`;
    throw errorAt(source, dayFirst.line, `${problem} ${remedy}`);
  }
  const doubtful = find(({ month, day }) => month !== day);
  if (dayFirst || monthFirst || !doubtful) return dayFirst !== undefined;
  // Over several years, a number that never changes is the day of a monthly or quarterly series.
  const open = dates.filter(({ openOrder }) => openOrder);
  const varies = (part: "year" | "month" | "day"): boolean =>
    open.some((date) => date[part] !== open[0][part]);
  if (varies("year") && varies("month") !== varies("day")) return varies("day");
  const problem = `${quoted(doubtful.text)} could have the day or the month first, and no other date decides it.`;
  throw errorAt(source, doubtful.line, `${problem} ${remedy}`);
}

/** How to read dates that are written in one shape. */
function shapeReader(
  texts: string[],
  areOwnYears: boolean,
): ((text: string) => WrittenDate | undefined) | undefined {
  // 2001/02 is a month, unless most that are written like it could be years.
  const couldBeMonth = /^\d{4}[-/](?:0?[1-9]|1[0-2])$/.test(texts[0]);
  if (most(texts, splitYear) && (texts.length > 1 || areOwnYears || !couldBeMonth)) {
    return (text) => {
      const year = splitYear(text);
      return year === undefined ? undefined : wholeYear(/\d{4}/.test(text) ? year : year % 100);
    };
  }
  // Years that each stop at 4 have quarters, not months.
  if (texts.length > 4 && texts.every((text) => /^(?:\d{4}[-/:.]|(?:1[89]|20)\d\d)0?[1-4]$/.test(text)))
    return (text) => parseDateText(`${text.slice(0, 4)}Q${text.at(-1)}`);
  return undefined;
}

/**
 * What each of some cells means, among the others. Years may still lack their century, and a cell that is no date
 * is left out. `areOwnYears` says that a heading announces marketing years.
 */
export function settledDates(
  cells: DateCell[],
  { source, areOwnYears }: { source: string; areOwnYears: boolean },
): Map<string, WrittenDate> {
  const texts = [...new Set(cells.map(({ text }) => text))];
  const shapeOf = (text: string): string => {
    const plain = withoutMarks(text);
    return isDateNumber(plain)
      ? plain.replace(/^\d{4}[.,].*/, "year.part").replace(/\d/g, "0")
      : plain.replace(/\d+/g, "0");
  };
  const readNumber = numberReader(texts.map(withoutMarks));
  const areSeasons = areOwnYears || (texts.length > 1 && most(texts, splitYear));
  const written = new Map<string, WrittenDate | undefined>();
  for (const alike of groupBy(texts, shapeOf).values()) {
    const read = shapeReader(alike, areSeasons);
    for (const text of alike)
      written.set(text, read ? read(text) : isDateNumber(text) ? readNumber(text) : parseDateText(text));
  }
  const dated = cells.filter(({ text }) => written.get(text));
  const dates = dated.flatMap(({ text }) => written.get(text) ?? []);
  refuseHalfConverted(dates, dated, source);
  const dayFirst = isDayFirst(dates, dated, source);
  const settled = new Map<string, WrittenDate>();
  for (const [at, date] of dates.entries()) {
    const { year, month, day } =
      date.openOrder && dayFirst ? { ...date, month: date.day, day: date.month } : date;
    if (validDay(year < 100 ? year + 2000 : year, month, day) !== undefined)
      settled.set(dated[at].text, { year, month, day, span: date.span });
  }
  return settled;
}
