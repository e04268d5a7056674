import { inputError } from "@carryover/errors";
import { firstDayOf, isoDate, monthOf } from "../calendar.ts";
import type { Frequency, Series } from "../series.ts";
import { readDateColumn } from "./date-column.ts";
import { isDateLike } from "./date-text.ts";
import type { Candidate } from "./layout.ts";
import { isMissing, isNumberLike, readNumberColumn } from "./number-column.ts";
import { type Entry, errorAt, type Row } from "./sheet.ts";

const summaryRow = /^(?:grand )?(?:total|sum|average|mean|median|min|max|count)/i;

/** The rows that have a value. A row with a value and a faulty date is kept, so that it is reported. */
function dataRows({ layout: { body, dateColumn }, column }: Candidate): Row[] {
  const isDated = body.map(({ cells }) => isDateLike(cells[dateColumn] ?? ""));
  const last = body.findLastIndex(({ cells }, at) => isDated[at] && !isMissing(cells[column] ?? ""));
  return body.filter(({ cells }, at) => {
    if (isDated[at]) return !isMissing(cells[column] ?? "");
    const date = cells[dateColumn] ?? "";
    if (!isNumberLike(cells[column] ?? "") || summaryRow.test(date)) return false;
    return at < last || /^\d/.test(date);
  });
}

/** Refuses a value that an unquoted comma has cut in two, and a row that was saved with another delimiter. */
function requireWholeRows({ layout: { sheet, head, body, dateColumn } }: Candidate): void {
  if (sheet.delimiter === undefined) return;
  const width = head.findLast(({ cells }) => cells.filter(Boolean).length > 1)?.cells.length ?? 0;
  for (const { line, cells } of body) {
    const date = cells[dateColumn] ?? "";
    if (sheet.delimiter === "," && width > 1 && /^\d+$/.test(cells[width] ?? "") && isDateLike(date)) {
      const remedy = "Write decimals with a point, or put quotes around the value.";
      throw errorAt(sheet.source, line, `the row has more cells than the heading. ${remedy}`);
    }
    const [, before] = /^(\d[^,;\t ]{5,})[,;\t ]+[-\d.,]+$/.exec(date.slice(0, 200)) ?? [];
    if (before && isDateLike(before) && !isDateLike(date)) {
      throw errorAt(
        sheet.source,
        line,
        "the row is not separated like the others. Use one delimiter throughout.",
      );
    }
  }
}

const usualGaps: [Frequency, number, number][] = [
  ["daily", 1, 4],
  ["weekly", 5, 9],
  ["monthly", 26, 35],
  ["quarterly", 85, 97],
  ["annual", 360, 371],
];

function frequencyOf(days: number[], source: string): Frequency {
  const gaps = Float64Array.from(days.slice(1), (day, at) => day - days[at]).filter((gap) => gap > 0);
  const gap = gaps.sort()[(gaps.length - 1) >> 1];
  const found = usualGaps.find(([, least, most]) => gap >= least && gap <= most);
  if (found) return found[0];
  const problem = gap === undefined ? "has only one date" : `has dates that are typically ${gap} days apart`;
  throw inputError(`${source} ${problem}. Give a daily, weekly, monthly, quarterly or annual series.`);
}

const monthsIn: Partial<Record<Frequency, number>> = { monthly: 1, quarterly: 3, annual: 12 };

function periodStart(day: number, frequency: Frequency): number {
  const months = monthsIn[frequency];
  return months === undefined ? day : firstDayOf(Math.floor(monthOf(day) / months) * months);
}

/** Reads a column into the canonical form: oldest first, one observation a date, none missing. */
export function readObservations(candidate: Candidate, isSmall: boolean): Series {
  const { source, delimiter } = candidate.layout.sheet;
  requireWholeRows(candidate);
  const rows = dataRows(candidate);
  const entriesOf = (column: number): Entry[] =>
    rows.map(({ line, cells }) => ({ line, text: cells[column] ?? "" }));
  const { days, span, warnings } = readDateColumn(entriesOf(candidate.layout.dateColumn), source);
  const values = readNumberColumn(entriesOf(candidate.column), { source, delimiter, isSmall });
  const sorted = rows
    .map(({ line }, at) => ({ day: days[at], line, value: values[at] }))
    .sort((a, b) => a.day - b.day);
  const spacing = (): Frequency =>
    frequencyOf(
      sorted.map(({ day }) => day),
      source,
    );
  // Months that are three apart are quarters by another name.
  const frequency = span !== undefined && (span !== "monthly" || sorted.length < 3) ? span : spacing();
  const name = candidate.names[0] ?? `column ${candidate.column + 1}`;
  const series: Series = { source, name, frequency, dates: [], values: [], lines: [], warnings };
  for (const { day, line, value } of sorted) {
    const date = isoDate(periodStart(day, frequency));
    if (date !== series.dates.at(-1)) {
      series.dates.push(date);
      series.values.push(value);
      series.lines.push(line);
    } else if (value !== series.values.at(-1)) {
      const other = `${series.values.at(-1)} on line ${series.lines.at(-1)}`;
      const problem = `conflicting duplicates for ${date} in a ${frequency} series: ${value} here, but ${other}.`;
      throw errorAt(source, line, `${problem} Keep one of them.`);
    }
  }
  return series;
}
