import { inputError } from "@carryover/errors";
import { parseQuarter, parseSampleEnd, quarterName } from "@carryover/estimation";
import { fitRanges } from "./problem.ts";

export type PeriodsPerYear = 1 | 4;

/** A series by period number: the year, or 4 × year + quarter − 1. */
export interface Track {
  /** What messages call it. */
  label: string;
  /** By rising period. */
  values: Map<number, number>;
}

export const periodName = (period: number, perYear: PeriodsPerYear): string =>
  perYear === 1 ? String(period) : quarterName(period);

/** The number of a period named as `1962` or `1962Q1`, if that is a name at this frequency. */
export const parsePeriod = (name: string, perYear: PeriodsPerYear): number | undefined =>
  perYear === 4 ? parseQuarter(name) : /^\d{4}$/.test(name) ? Number(name) : undefined;

/** A track from periods named as `1962` or `1962Q1`. */
export const trackOf = (label: string, names: string[], values: number[]): Track => ({
  label,
  values: new Map(names.map((name, at) => [parseQuarter(name) ?? Number(name), values[at]])),
});

/** A quarterly track at the given frequency. A year is the mean of its four quarters. */
export function resampled({ label, values }: Track, perYear: PeriodsPerYear): Track {
  if (perYear === 4) return { label, values };
  const years = [...values.keys()].filter(
    (first) => first % 4 === 0 && [1, 2, 3].every((q) => values.has(first + q)),
  );
  const meanFrom = (first: number): number =>
    [0, 1, 2, 3].reduce((total, q) => total + Number(values.get(first + q)), 0) / 4;
  return { label, values: new Map(years.map((first) => [first / 4, meanFrom(first)])) };
}

function parseEnd(end: "from" | "to", text: string, perYear: PeriodsPerYear): number {
  const quarter = parseSampleEnd(String(text), end);
  if (quarter !== undefined && perYear === 4) return quarter;
  if (quarter !== undefined && quarter % 4 === (end === "from" ? 0 : 3)) return Math.floor(quarter / 4);
  throw inputError(
    `\`${end}\` must be a year such as 1990${perYear === 4 ? " or a quarter such as 1990Q1" : ""}; got "${text}".`,
  );
}

function longestRun(periods: number[]): [number, number] {
  let best: [number, number] = [periods[0], periods[0]];
  let start = periods[0];
  for (const [at, period] of periods.entries()) {
    if (period !== periods[at - 1] + 1) start = period;
    if (period - start > best[1] - best[0]) best = [start, period];
  }
  return best;
}

/** The periods of the sample, which every track must have. By default, all that lie within each track's span. */
export function samplePeriods(
  tracks: Track[],
  ends: { from?: string; to?: string },
  perYear: PeriodsPerYear,
): number[] {
  const name = (period: number): string => periodName(period, perYear);
  const unit = perYear === 1 ? "year" : "quarter";
  const spans = tracks.map(({ label, values }) => {
    const periods = [...values.keys()];
    if (periods.length === 0)
      throw inputError(`There is no complete ${unit} of ${label}. Give a longer series.`);
    return { label, first: periods[0], last: periods[periods.length - 1] };
  });
  const coverage = `The data cover: ${spans.map(({ label, first, last }) => `${label}, ${name(first)} to ${name(last)}`).join("; ")}.`;
  const earliest = Math.max(...spans.map(({ first }) => first));
  const latest = Math.min(...spans.map(({ last }) => last));
  const widen = `Give a longer sample${tracks.length > 1 ? "; a constant `rates`, and prices that are real already, free it from the span of the other series" : ""}.`;
  if (earliest > latest) throw inputError(`The series have no ${unit} in common. ${coverage} ${widen}`);
  const from =
    ends.from === undefined || ends.from === "earliest" ? earliest : parseEnd("from", ends.from, perYear);
  const to = ends.to === undefined || ends.to === "latest" ? latest : parseEnd("to", ends.to, perYear);
  if (Math.min(from, to) < earliest || Math.max(from, to) > latest) {
    throw inputError(
      `The sample ${name(from)} to ${name(to)} goes beyond the data. ${coverage} Keep \`from\` and \`to\` within ${name(earliest)} to ${name(latest)}.`,
    );
  }
  if (from > to) throw inputError(`The sample must start before it ends; got ${name(from)} to ${name(to)}.`);
  const periods = Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const { min, max } = fitRanges.observations;
  if (periods.length < min || periods.length > max) {
    const [limit, remedy] =
      periods.length < min ? [`at least ${min}`, widen] : [`at most ${max}`, "Narrow it with `from`."];
    throw inputError(
      `The sample ${name(from)} to ${name(to)} has ${periods.length} ${unit}s, and a fit needs ${limit}. ${coverage} ${remedy}`,
    );
  }
  for (const { label, values } of tracks) {
    const missing = periods.filter((period) => !values.has(period));
    if (missing.length === 0) continue;
    const whole = periods.filter((period) => tracks.every((track) => track.values.has(period)));
    const [first, last] = whole.length > 0 ? longestRun(whole) : [0, -1];
    const stretch =
      last - first + 1 >= min
        ? `, or fit the longest unbroken stretch with \`from\` ${name(first)} \`to\` ${name(last)}`
        : "";
    const more = missing.length > 1 ? ` and ${missing.length - 1} more` : "";
    throw inputError(
      `There is a gap in ${label}: no value for ${name(missing[0])}${more}. A fit needs every ${unit}. Fill the gap${stretch}.`,
    );
  }
  return periods;
}
