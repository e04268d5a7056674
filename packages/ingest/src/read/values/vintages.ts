// A balance sheet may give a year several times, as it was forecast in each of some months.
import { parseDateText, splitYear, yearOf } from "../cells/date-text.ts";
import { isVintageWord } from "../cells/heading-words.ts";
import { isWholeYear, parsePeriod } from "../cells/period-text.ts";
import { statusIn } from "../cells/status.ts";
import { type Entry, groupBy, quoted, type Reading } from "../sheet.ts";

const isFinal = (part: string): boolean => part === "" || isWholeYear(part);

/** Whether the months beside a table's years tell when each was forecast, and are no part of the date. */
export function areVintages(dates: string[][], heading = ""): boolean {
  const dated = dates.filter(([, part]) => !isFinal(part));
  if (dated.length === 0 || dated.some(([, part]) => parsePeriod(part)?.span === "quarterly")) return false;
  const areSplit = dated.every(([label]) => splitYear(label));
  if (areSplit && /forecast|proj|vintage/i.test(heading)) return true;
  const yearsOf = (some: string[][]): Set<unknown> => new Set(some.map(([label]) => yearOf(label)));
  const years = yearsOf(dated);
  if (years.size === yearsOf(dates).size) return false;
  if (isVintageWord(heading)) return years.size <= 2 || dated.every(([, part]) => !parsePeriod(part));
  // The USDA ends a history with last month's projection beside this month's.
  const lastYear = dates.reduce((last, [label]) => Math.max(last, yearOf(label) ?? 0), 0);
  return years.has(lastYear) && dated.length <= 2 && (areSplit || dated.every(([label]) => statusIn(label)));
}

/** The last of some dates or months. Of months it is the one before the longest pause, or else the file's order tells. */
function latestOf(parts: string[]): string {
  const dates = parts.map(parseDateText);
  const months = parts.map((part) => parsePeriod(part)?.month ?? Number(part));
  const ahead = (from: number, to: number): number => (to - from + 12) % 12 || 12;
  const distinct = [...new Set(months)];
  const ranks = dates.map((date, at) =>
    date
      ? 372 * date.year + 31 * date.month + date.day
      : Math.min(...distinct.map((month) => ahead(months[at], month))),
  );
  const top = ranks.reduce((highest, rank) => Math.max(highest, rank));
  const isNewestFirst = ahead(months[0], months[1]) > 6;
  return parts[isNewestFirst ? ranks.indexOf(top) : ranks.lastIndexOf(top)] ?? parts[0];
}

/** Of each year, the final value or else the latest forecast, which is flagged as one unless every year has a month. */
export function latestVintages(entries: Entry[], { source, warnings }: Reading): Entry[] {
  let isWarned = false;
  const hasFinal = entries.some(({ date }) => isFinal(date[1]));
  const flagged = (entry: Entry): Entry =>
    hasFinal && !isFinal(entry.date[1]) && !statusIn(entry.date[0])
      ? { ...entry, flags: [...entry.flags, "forecast"] }
      : entry;
  return [...groupBy(entries, ({ date }) => yearOf(date[0])).values()].flatMap((year) => {
    const parts = [...new Set(year.map(({ date }) => date[1]))];
    if (parts.length === 1) return year.map(flagged);
    const latest = parts.find(isFinal) ?? latestOf(parts);
    const kept = year.filter(({ date }) => date[1] === latest);
    const which = isFinal(latest) ? "the one without a month" : `that of ${quoted(latest)}`;
    if (!isWarned) {
      warnings.push(
        `${source}, line ${kept[0].line}: ${quoted(kept[0].date[0])} has ${parts.length} forecasts. The latest of each year is read, here ${which}.`,
      );
    }
    isWarned = true;
    return kept.map(flagged);
  });
}
