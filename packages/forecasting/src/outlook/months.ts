import { periodName } from "@carryover/estimation";
import { listed } from "@carryover/text";

export const monthName = (month: number): string => periodName(month, 12);

/** The numbers from `first` to `last`. */
export const monthsFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Rising months for a sentence, with each run of them as a range. */
export function monthRanges(months: readonly number[]): string {
  const starts = months.filter((month, at) => month !== months[at - 1] + 1);
  const ends = months.filter((month, at) => month !== months[at + 1] - 1);
  return listed(
    starts.map((start, run) => monthName(start) + (ends[run] > start ? ` to ${monthName(ends[run])}` : "")),
    5,
  );
}
