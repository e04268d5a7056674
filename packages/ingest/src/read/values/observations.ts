import { advice, inputError, message, option } from "@carryover/errors";
import { isoDate } from "../../calendar.ts";
import type { Frequency, Series } from "../../series.ts";
import { isContinentalWord } from "../cells/heading-words.ts";
import { bare, isNumberLike, rangeOf } from "../cells/number-text.ts";
import type { Status } from "../cells/status.ts";
import type { Table } from "../layout/tables.ts";
import type { ReadOptions } from "../options.ts";
import { type Candidate, placeholderOf } from "../selection/candidates.ts";
import { identityOf } from "../selection/choose.ts";
import { type Entry, errorAt, most, quoted, type Reading, remembered, spread } from "../sheet.ts";
import { type DatedEntries, datedEntries } from "./dated-entries.ts";
import { statusOf } from "./flags.ts";
import { periodStart } from "./frequency.ts";
import { markShown, readNumberColumn } from "./number-column.ts";
import { unitOf } from "./unit.ts";

interface Observation {
  day: number;
  line: number;
  value: number;
  status?: Status;
}

/** The decimal mark that the numbers of a table show, outside its titles and dates. */
const markElsewhere = remembered(({ body, dates }: Table) => {
  const isOwn = (column: number): boolean => dates.some(({ index }) => index === column);
  const texts = spread(body, 2000).flatMap(({ cells, stored }) =>
    cells.filter((_, at) => !stored?.[at] && !isOwn(at)),
  );
  return markShown(texts.map(bare));
});

const isRange = ({ text }: Entry): boolean => !isNumberLike(text) && rangeOf(text) !== undefined;

/** A range that forecasts a value is left out. One that a central bank sets as its target stands for its middle. */
function withoutForecastRanges(
  { entries, frequency }: DatedEntries,
  { source, warnings }: Reading,
): DatedEntries["entries"] {
  const ranges = entries.filter(isRange);
  if (ranges.length === 0) return entries;
  const [{ line, text }] = ranges;
  const isTarget = frequency === "irregular";
  if (!isTarget && most(entries, isRange))
    throw errorAt(
      source,
      line,
      `${quoted(text)} is a range, as most of the values are. Give one number for each date.`,
    );
  const more = ranges.length > 1 ? `, like ${ranges.length - 1} more` : "";
  warnings.push(
    `${source}, line ${line}: ${quoted(text)} is a range, and ${isTarget ? "its middle is read" : "is left out"}${more}.`,
  );
  return isTarget ? entries : entries.filter((entry) => !isRange(entry));
}

/** Oldest first, and one a date. Two that differ are refused. */
function withoutDuplicates(observations: Observation[], frequency: Frequency, source: string): Observation[] {
  const sorted = observations.toSorted((a, b) => a.day - b.day);
  return sorted.filter(({ day, line, value }, at) => {
    const before = sorted[at - 1];
    if (day !== before?.day) return true;
    if (value === before.value) return false;
    const other = `${before.value} on line ${before.line}`;
    const problem = `conflicting duplicates for ${isoDate(day)} in ${/^[ai]/.test(frequency) ? "an" : "a"} ${frequency} series: ${value} here, but ${other}.`;
    const each = Math.round(sorted.length / new Set(sorted.map((one) => one.day)).size);
    const byCode = advice("where", message`For a code, use ${option("where")} COLUMN=VALUE.`);
    const cause = message`Most dates have about ${each} values, so something that is not understood tells them apart, such as a week's number or a code. Give whole dates in one column. ${byCode}`;
    throw errorAt(
      source,
      line,
      message`${problem} ${each > 1 && sorted.length > 8 ? cause : "Keep one of them."}`,
    );
  });
}

/**
 * Reads a series into the canonical form: oldest first, one observation a date, none missing. `others` are the
 * other frequencies at which its cells can be read.
 */
export function readCandidate(
  candidate: Candidate,
  options: ReadOptions,
): { series: Series; others: Frequency[] } {
  const { table, keys, rowNames, names } = candidate;
  const { source, delimiter } = table.sheet;
  const reading = { source, warnings: [...candidate.warnings] };
  const dated = datedEntries(candidate, reading, options);
  const { frequency, others, marketingYear } = dated;
  if (candidate.frequency !== undefined && candidate.frequency !== frequency) {
    throw inputError(`${source} has no ${candidate.frequency} values; its series is ${frequency}.`);
  }
  const entries = withoutForecastRanges(dated, reading);
  const identity = identityOf(candidate);
  const isSmall =
    options.isRate ||
    (options.wanted ?? identity) !== undefined ||
    /\b(?:CPI|HICP|IPC|VPI)/i.test(candidate.label);
  const values = readNumberColumn(entries, {
    mark: options.decimal,
    isSmall,
    ...reading,
    delimiter,
    isContinental: /^\d\d?\.\d\d?\.\d/.test(entries[0].date[0]) || isContinentalWord(table.dates[0]?.heading),
    markElsewhere: () => markElsewhere(table),
  });
  // Quarters that the file opens in a month of its own, such as Sep-Nov, keep that month.
  const isOwnQuarter =
    frequency === "quarterly" && entries.every(({ span, isOpening }) => isOpening || span === frequency);
  const observations = withoutDuplicates(
    entries.map((entry, at) => ({
      day: isOwnQuarter ? entry.day : periodStart(entry.day, frequency),
      line: entry.line,
      value: values[at],
      status: statusOf(entry, table.sheet),
    })),
    frequency,
    source,
  );
  const isNumbered =
    table.axis?.needsYear && /^\d+$/.test(entries[0].date[1] ?? "") && frequency === "monthly";
  if (isNumbered)
    reading.warnings.push(`${source}, line ${table.axis?.row.line}: the columns 1 to 12 are read as months.`);
  const dates = observations.map(({ day }) => isoDate(day));
  const marked = (status: Status): string[] | undefined => {
    const found = dates.filter((_, at) => observations[at].status === status);
    return found.length > 0 ? found : undefined;
  };
  const keyNames = keys.flatMap(([, value]) => value || []).join(", ");
  const series: Series = {
    ...reading,
    name: keyNames || (names[0] ?? rowNames[0] ?? placeholderOf(candidate)),
    identity,
    frequency,
    dates,
    values: observations.map(({ value }) => value),
    lines: observations.map(({ line }) => line),
    unit: unitOf(candidate),
    marketingYear,
    estimates: marked("estimate"),
    projections: marked("projection"),
  };
  return { series, others };
}
