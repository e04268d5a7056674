import { advice, inputError, message, option } from "@carryover/errors";
import { monthOf } from "../../calendar.ts";
import type { Frequency } from "../../series.ts";
import { isDateLike, splitYear } from "../cells/date-text.ts";
import { isDateWord, isPolicyRateWord } from "../cells/heading-words.ts";
import { isMissing } from "../cells/number-text.ts";
import type { ReadOptions } from "../options.ts";
import type { Candidate } from "../selection/candidates.ts";
import { type Entry, errorAt, quoted, type Reading } from "../sheet.ts";
import { isHeadedOwnYears } from "./date-axis.ts";
import { type Dated, readDateColumn } from "./date-column.ts";
import { type DatedParts, readDateParts } from "./date-parts.ts";
import { entriesOf, withValues } from "./entries.ts";
import { frequencyAdvice, frequencyOf } from "./frequency.ts";
import { notedYears } from "./year-start.ts";

/** The values of a series at one frequency, as text, with their dates. */
export interface DatedEntries {
  entries: (Entry & Dated)[];
  frequency: Frequency;
  /** The other frequencies of which its cells make a series. */
  others: Frequency[];
  marketingYear?: { firstMonth?: number };
}

const spans = ["daily", "monthly", "quarterly", "annual", "half-yearly"] as const;

/** The entries of the span that was asked for, or else of the finest. */
function ofOneSpan(
  { entries, dates }: DatedParts,
  wanted: string | undefined,
  { source, warnings }: Reading,
): Pick<DatedEntries, "entries" | "others"> {
  // A whole date stands for its month, unless most months have several.
  const days = dates.flatMap((date) => (date && !date.span ? date.day : []));
  const ofDays = 2 * new Set(days.map(monthOf)).size < new Set(days).size ? "daily" : "monthly";
  const own = dates.map((date) => date && (date.span ?? ofDays));
  const counts = spans
    .map((span) => ({ span, count: own.filter((other) => other === span).length }))
    .filter(({ count }) => count > 0);
  const [{ line, date }] = entries;
  if (counts.length === 0) {
    throw errorAt(source, line, `${quoted(date[1])} is not a month or a quarter. ${frequencyAdvice}`);
  }
  const asked = counts.find(({ span }) => span === wanted);
  const { span, count } = asked ?? counts.find(({ count }) => count > 1) ?? counts[0];
  const rest = counts.flatMap((other) =>
    other.span === span || other.span === "half-yearly" ? [] : { span: other.span, count: other.count },
  );
  const first = entries[own.findIndex((other) => other !== span)];
  if (first && !asked) {
    const remedy = rest[0]
      ? advice("where", message` For those, use ${option("where")} frequency=${rest[0].span}.`)
      : "";
    warnings.push(
      message`${source} mixes frequencies, and the finest is read. That leaves out ${entries.length - count} of its values, such as the one for ${quoted(first.date[1] || first.date[0])} on line ${first.date[1] ? first.line : first.dateLine}.${remedy}`,
    );
  }
  return {
    entries: entries.flatMap((entry, at) => (own[at] === span ? Object.assign(entry, dates[at]) : [])),
    others: rest.flatMap((other) => (other.count > 1 ? other.span : [])),
  };
}

/** Dates the values of a series. */
export function datedEntries(
  candidate: Candidate,
  reading: Reading,
  { isRate, isInSteps, isByMarketingYear }: ReadOptions,
): DatedEntries {
  const { table, names, rowNames } = candidate;
  const { source, warnings } = reading;
  const all = entriesOf(candidate);
  const filled = withValues(all);
  if (filled.length === 0) throw inputError(`${source} has no dated values for ${candidate.label}.`);
  // Among steps, leaving out a date changes the meaning of the others: where they start, or how long one holds.
  const blank = isInSteps && all.find(({ text, date }) => isMissing(text) && isDateLike(date[0]));
  if (blank) {
    warnings.push(
      `${source}, line ${blank.line}: ${quoted(blank.date.join(" "))} has no value, so that date is left out. If you meant zero, write 0.`,
    );
  }
  const context = { ...reading, table, all };
  const dated: DatedParts =
    filled[0].date.length > 1
      ? readDateParts(filled, context, candidate.frequency === "annual")
      : { entries: filled, dates: readDateColumn(filled, context) };
  const { entries, others } = ofOneSpan(dated, candidate.frequency, reading);
  const isPolicyRate = isRate || [...names, ...rowNames].some(isPolicyRateWord);
  const frequency = frequencyOf(entries, { source, table, isRate: isPolicyRate, isInSteps });

  const isAnnual = entries[0].span === "annual";
  const hasYears = isAnnual || entries[0].date.length > 1;
  const split = hasYears ? entries.find(({ date }) => splitYear(date[0])) : undefined;
  if (split && isAnnual && !isByMarketingYear) {
    const [label] = split.date;
    const year = new Date(split.day * 864e5).getUTCFullYear();
    warnings.push(
      `${source}, line ${split.dateLine}: ${quoted(label)} is dated by its first year, ${year}, and so are the others.`,
    );
  }
  const labels = [
    ...entries[0].date,
    ...names,
    ...candidate.keys.flatMap(([column, value]) => (isDateWord(column) ? value : [])),
  ];
  const isCalledSo =
    isHeadedOwnYears(table) || labels.some((label) => /^[MF]Y(?:$| ?\d)|^marketing year$/i.test(label));
  const isOwnYear = split || (dated.firstMonth ?? 1) > 1 || (hasYears && isCalledSo);
  const noted = isOwnYear && isAnnual ? notedYears(table) : [];
  const firstMonth = dated.firstMonth ?? (noted.length === 1 ? noted[0].month : undefined);
  return { entries, frequency, others, marketingYear: isOwnYear ? { firstMonth } : undefined };
}
