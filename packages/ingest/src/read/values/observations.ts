import { inputError } from "@carryover/errors";
import { firstDayOf, isoDate, monthOf } from "../../calendar.ts";
import { type Frequency, frequencies, type Series } from "../../series.ts";
import { isContinentalWord } from "../cells/heading-words.ts";
import { bare, type Mark } from "../cells/number-text.ts";
import { type Candidate, placeholderOf } from "../selection/candidates.ts";
import { type Entry, errorAt, quoted, type Reading, type Sheet, spread } from "../sheet.ts";
import { type Dated, readDateColumn } from "./date-column.ts";
import { readDateParts } from "./date-parts.ts";
import { entriesOf, withValues } from "./entries.ts";
import { markShown, readNumberColumn } from "./number-column.ts";

const advice = "Give a daily, weekly, monthly, quarterly or annual series.";

/** By the median distance between dates or, where many are missing, by the lower quartile. */
function frequencyOf(days: number[], source: string): Frequency {
  const gaps = Float64Array.from(days.slice(1), (day, at) => day - days[at])
    .filter((gap) => gap > 0)
    .sort();
  const [median, quartile] = [gaps[(gaps.length - 1) >> 1], gaps[(gaps.length - 1) >> 2]];
  for (const gap of [median, quartile]) {
    const found = Object.entries(frequencies).find(([, { days }]) => gap >= days[0] && gap <= days[1]);
    if (found) return found[0] as Frequency;
  }
  const problem =
    median === undefined ? "has only one date" : `has dates that are typically ${median} days apart`;
  throw inputError(`${source} ${problem}. ${advice}`);
}

function periodStart(day: number, frequency: Frequency): number {
  const { months } = frequencies[frequency];
  return months === undefined ? day : firstDayOf(Math.floor(monthOf(day) / months) * months);
}

/** The entries of one frequency, with their dates: of that which was asked for, or else of the finest. */
function datedEntries(candidate: Candidate, reading: Reading): (Entry & Dated)[] {
  const { source, warnings } = reading;
  const all = entriesOf(candidate);
  const entries = withValues(all);
  if (entries.length === 0) throw inputError(`${source} has no dated values for ${candidate.label}.`);
  const cellOf = ({ date, dateLine }: Entry) => ({ line: dateLine, text: date[0] });
  const dates =
    entries[0].date.length > 1
      ? readDateParts(entries, { ...reading, all, columns: candidate.table.dates })
      : readDateColumn(entries.map(cellOf), reading);
  // A whole date stands for its month, unless most months have several.
  const days = dates.flatMap((date) => (date && !date.span ? date.day : []));
  const ofDays = 2 * new Set(days.map(monthOf)).size < new Set(days).size ? "daily" : "monthly";
  const spans = dates.map((date) => date && (date.span ?? ofDays));
  const counts = ["daily", "monthly", "quarterly", "annual", "half-yearly"]
    .map((span) => ({ span, count: spans.filter((other) => other === span).length }))
    .filter(({ count }) => count > 0);
  const [{ line, date }] = entries;
  if (counts.length === 0)
    throw errorAt(source, line, `${quoted(date[1])} is not a month or a quarter. ${advice}`);
  const asked = counts.find(({ span }) => span === candidate.frequency);
  const { span, count } = asked ?? counts.find(({ count }) => count > 1) ?? counts[0];
  const first = entries[spans.findIndex((other) => other !== span)];
  if (first && !asked) {
    const next = counts.find((other) => other.span !== span && other.span !== "half-yearly");
    const remedy = next ? ` For those, use --where frequency=${next.span}.` : "";
    warnings.push(
      `${source} mixes frequencies, and the finest is read. That leaves out ${entries.length - count} of its values, such as the one for ${quoted(first.date[1] || first.date[0])} on line ${first.date[1] ? first.line : first.dateLine}.${remedy}`,
    );
  }
  return entries.flatMap((entry, at) => (spans[at] === span ? Object.assign(entry, dates[at]) : []));
}

const sheetMarks = new WeakMap<Sheet, Mark | undefined>();

/** The decimal mark that the numbers of a sheet show, outside its titles and dates. */
function markElsewhere({ table: { sheet, body, dates } }: Candidate): Mark | undefined {
  if (!sheetMarks.has(sheet)) {
    const isOwn = (column: number): boolean => dates.some(({ index }) => index === column);
    const texts = spread(body, 2000).flatMap(({ cells, stored }) =>
      cells.filter((_, at) => !stored?.[at] && !isOwn(at)),
    );
    sheetMarks.set(sheet, markShown(texts.map(bare)));
  }
  return sheetMarks.get(sheet);
}

/** Reads a series into the canonical form: oldest first, one observation a date, none missing. */
export function readObservations(candidate: Candidate, known: { mark?: Mark; isSmall: boolean }): Series {
  const { table, keys, rowNames, names } = candidate;
  const { source, delimiter } = table.sheet;
  const warnings = [...candidate.warnings];
  const entries = datedEntries(candidate, { source, warnings });
  const values = readNumberColumn(entries, {
    ...known,
    source,
    warnings,
    delimiter,
    isContinental: /^\d\d?\.\d\d?\.\d/.test(entries[0].date[0]) || isContinentalWord(table.dates[0]?.heading),
    markElsewhere: () => markElsewhere(candidate),
  });
  const sorted = entries
    .map(({ day, line }, at) => ({ day, line, value: values[at] }))
    .sort((a, b) => a.day - b.day);
  const { span } = entries[0];
  // Months that are three apart are quarters by another name.
  const isNamed = span === "annual" || span === "quarterly" || (span === "monthly" && sorted.length < 3);
  const days = sorted.map(({ day }) => day);
  const frequency = isNamed ? span : frequencyOf(days, source);
  if (candidate.frequency !== undefined && candidate.frequency !== frequency) {
    throw inputError(
      `${source} has no ${candidate.frequency} values, which --where asks for; its series is ${frequency}.`,
    );
  }
  const keyNames = keys.flatMap(([, value]) => value || []).join(", ");
  const name = keyNames || (names[0] ?? rowNames[0] ?? placeholderOf(candidate));
  const isNumbered = table.axis?.needsYear && /^\d/.test(entries[0].date[1] ?? "") && frequency === "monthly";
  if (isNumbered)
    warnings.push(`${source}, line ${table.axis?.row.line}: the columns 1 to 12 are read as months.`);
  const series: Series = { source, name, frequency, dates: [], values: [], lines: [], warnings };
  for (const { day, line, value } of sorted) {
    const date = isoDate(periodStart(day, frequency));
    if (date !== series.dates.at(-1)) {
      series.dates.push(date);
      series.values.push(value);
      series.lines.push(line);
    } else if (value !== series.values.at(-1)) {
      const other = `${series.values.at(-1)} on line ${series.lines.at(-1)}`;
      const problem = `conflicting duplicates for ${date} in ${frequency === "annual" ? "an" : "a"} ${frequency} series: ${value} here, but ${other}.`;
      const each = Math.round(
        sorted.length / new Set(sorted.map((other) => periodStart(other.day, frequency))).size,
      );
      const cause = `Most dates have about ${each} values, so something that is not understood tells them apart, such as a week's number or a code. Give whole dates in one column. For a code, use --where COLUMN=VALUE.`;
      throw errorAt(
        source,
        line,
        `${problem} ${each > 1 && sorted.length > 8 ? cause : "Keep one of them."}`,
      );
    }
  }
  return series;
}
