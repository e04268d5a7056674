import { validDay } from "../../calendar.ts";
import { numberReader } from "../cells/date-numbers.ts";
import { isDateNumber, parseDateText, splitYear, type WrittenDate, wholeYear } from "../cells/date-text.ts";
import { errorAt, quoted, type Reading } from "../sheet.ts";

export interface DateCell {
  line: number;
  text: string;
}

/** An observation's first day, and the span that its date names. */
export interface Dated {
  day: number;
  span: WrittenDate["span"];
}

const remedy = "Write the dates as YYYY-MM-DD.";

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

/** Gives two-digit years their century from the order of the rows, with the newest in 1950–2049. */
function addCenturies(dates: WrittenDate[], entries: DateCell[], { source, warnings }: Reading): void {
  const short = dates.filter(({ year }) => year < 100);
  if (short.length === 0) return;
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
  warnings.push(`${source} has two-digit years, which were read as ${oldest + shift} to ${newest + shift}.`);
}

/** How to read the cells of a column, some of which mean one thing or another by the company that they keep. */
function cellReader(texts: string[]): (text: string) => WrittenDate | undefined {
  // 2001/02 is a month, unless all that are written like it could be years.
  const split = new Set(
    [texts, texts.filter((text) => text.includes("/"))].find(
      (alike) => alike.length > 1 && alike.every(splitYear),
    ),
  );
  // Years that each stop at 4 have quarters, not months.
  if (
    split.size === 0 &&
    texts.length > 4 &&
    texts.every((text) => /^(?:\d{4}[-/:.]|(?:1[89]|20)\d\d)0?[1-4]$/.test(text))
  ) {
    return (text) => parseDateText(`${text.slice(0, 4)}Q${text.at(-1)}`);
  }
  const readNumber = numberReader(texts);
  return (text) => {
    if (split.has(text)) return wholeYear(Number(splitYear(text)));
    return isDateNumber(text) ? readNumber(text) : parseDateText(text);
  };
}

/** Reads dates that each stand in one cell. */
export function readDateColumn(entries: DateCell[], reading: Reading): Dated[] {
  const { source, warnings } = reading;
  const read = cellReader(entries.map(({ text }) => text));
  const written = entries.map((entry) => {
    const date = read(entry.text);
    if (!date) throw notADate(entry, source);
    return date;
  });
  refuseHalfConverted(written, entries, source);
  const dayFirst = isDayFirst(written, entries, source);
  addCenturies(written, entries, reading);
  const warn = (entry: DateCell | undefined, text: string): unknown =>
    entry && warnings.push(`${source}, line ${entry.line}: ${quoted(entry.text)} ${text}`);
  warn(
    entries.find(({ text }) => /[T ](1[2-9]|2\d):[\d:.]+ ?(Z|UTC|\+00:?00)$/.test(text)),
    "is read as the date written. If it stands for midnight in another time zone, save the dates without a time.",
  );
  const split = written.every(({ span }) => span === "annual") && entries.find(({ text }) => splitYear(text));
  if (split) warn(split, `is dated by its first year, ${splitYear(split.text)}, and so are the others.`);
  return written.map(({ year, month, day, openOrder, span }, at) => {
    const count = openOrder && dayFirst ? validDay(year, day, month) : validDay(year, month, day);
    if (count === undefined) throw notADate(entries[at], source);
    return { day: count, span };
  });
}
