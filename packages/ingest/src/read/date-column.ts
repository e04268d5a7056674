import { isoDate, validDay } from "../calendar.ts";
import { isDateNumber, parseDateText, type WrittenDate } from "./date-text.ts";
import { type Entry, errorAt, quoted } from "./sheet.ts";

const remedy = "Write the dates as YYYY-MM-DD.";

/** The date of a spreadsheet's serial day. */
export function serialToIso(serial: number): string {
  // Spreadsheets count a 29 February 1900 that never was. The added minute absorbs rounding at midnight.
  return isoDate(Math.floor(serial + 1 / 1440) - (serial < 60 ? 25_568 : 25_569));
}

/** How to read the bare numbers of a column: all as years, all as 196201, or as 19620102 and serial days. */
function numberReader(entries: Entry[]): (text: string) => WrittenDate | undefined {
  if (entries.every(({ text }) => /^[12]\d{3}([.,]0+)?$/.test(text))) {
    return (text) => ({ year: Number(text.slice(0, 4)), month: 1, day: 1, span: "annual" });
  }
  if (entries.every(({ text }) => /^[12]\d{3}(0[1-9]|1[0-2])$/.test(text))) {
    return (text) => parseDateText(`${text.slice(0, 4)}-${text.slice(4)}`);
  }
  const looksLikeYear = (text: string): boolean => /^[12]\d{3}([.,]|$)/.test(text);
  const serials = entries.filter(({ text }) => isDateNumber(text) && !looksLikeYear(text));
  const hasSerials = serials.length > entries.length / 2;
  return (text) => {
    if (/^\d{8}$/.test(text)) return parseDateText(text.replace(/^(....)(..)/, "$1-$2-"));
    return hasSerials ? parseDateText(serialToIso(Number(text.replace(",", ".")))) : undefined;
  };
}

/**
 * A spreadsheet that expects the other order turns 2/1/1962 into a date, wrongly, and leaves 13/1/1962 as text.
 */
function refuseHalfConverted(dates: WrittenDate[], entries: Entry[], source: string): void {
  const wasLeft = ({ openOrder, month, day }: WrittenDate): boolean =>
    openOrder === true && (month > 12 || day > 12);
  const converted = dates.filter(({ openOrder, day }) => !openOrder && day <= 12).length;
  const left = dates.filter(wasLeft).length;
  if (converted === 0 || left === 0 || converted + left < dates.length) return;
  const { line, text } = entries[dates.findIndex(wasLeft)];
  const problem = `${quoted(text)} is written differently from the dates up to the 12th, whose day and month a spreadsheet may have swapped.`;
  throw errorAt(source, line, `${problem} Use the file as it was downloaded.`);
}

function isDayFirst(dates: WrittenDate[], entries: Entry[], source: string): boolean {
  const find = (test: (date: WrittenDate) => boolean): Entry | undefined =>
    entries[dates.findIndex((date) => date.openOrder && test(date))];
  const dayFirst = find(({ month, day }) => month > 12 && day <= 12);
  const monthFirst = find(({ month, day }) => day > 12 && month <= 12);
  if (dayFirst && monthFirst) {
    const other = `${quoted(monthFirst.text)} on line ${monthFirst.line} has the month first`;
    throw errorAt(
      source,
      dayFirst.line,
      `${quoted(dayFirst.text)} has the day first, but ${other}. ${remedy}`,
    );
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

/** Gives two-digit years their century from the order of the rows, with the newest in 1950–2049. */
function addCenturies(dates: WrittenDate[], entries: Entry[], source: string): string[] {
  const short = dates.filter(({ year }) => year < 100);
  if (short.length === 0) return [];
  let direction = 0;
  for (let at = 1; at < short.length; at++) {
    short[at].year += 100 * Math.round((short[at - 1].year - short[at].year) / 100);
    const step = Math.sign(short[at].year - short[at - 1].year);
    if (step * direction < 0) {
      const { line, text } = entries[dates.indexOf(short[at])];
      throw errorAt(source, line, `${quoted(text)} has no century, and the rows are not in order. ${remedy}`);
    }
    direction ||= step;
  }
  const [oldest, newest] = [short[0].year, short[short.length - 1].year].sort((a, b) => a - b);
  const shift = 100 * Math.ceil((1950 - newest) / 100);
  for (const date of short) date.year += shift;
  return [`${source} has two-digit years, which were read as ${oldest + shift} to ${newest + shift}.`];
}

/** The days of a column of dates, and the span that they all name, if they do. */
export function readDateColumn(
  entries: Entry[],
  source: string,
): { days: number[]; span: WrittenDate["span"]; warnings: string[] } {
  const notADate = ({ line, text }: Entry): Error =>
    errorAt(source, line, `${quoted(text)} is not a date. ${remedy}`);
  const readNumber = numberReader(entries);
  const dates = entries.map((entry) => {
    const date = isDateNumber(entry.text) ? readNumber(entry.text) : parseDateText(entry.text);
    if (!date) throw notADate(entry);
    return date;
  });
  refuseHalfConverted(dates, entries, source);
  const dayFirst = isDayFirst(dates, entries, source);
  const warnings = addCenturies(dates, entries, source);
  const days = dates.map(({ year, month, day, openOrder }, at) => {
    const count = openOrder && dayFirst ? validDay(year, day, month) : validDay(year, month, day);
    if (count === undefined) throw notADate(entries[at]);
    return count;
  });
  const evening = entries.find(({ text }) => /[T ](1[2-9]|2\d):[\d:.]+ ?(Z|UTC|\+00:?00)$/.test(text));
  if (evening) {
    warnings.push(
      `${source}, line ${evening.line}: ${quoted(evening.text)} is read as the date written. If it stands for midnight in another time zone, save the dates without a time.`,
    );
  }
  return {
    days,
    span: dates.every(({ span }) => span === dates[0].span) ? dates[0]?.span : undefined,
    warnings,
  };
}
