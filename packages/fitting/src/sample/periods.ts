import { inputError, message, option } from "@carryover/errors";
import { calendars, type PeriodsPerYear, parsePeriod, periodName } from "@carryover/estimation";
import { observationRange } from "../problem/problem.ts";
import type { TimeSeries } from "./time-series.ts";

const examples = {
  1: "",
  4: " or a quarter such as 1990Q1",
  12: ", a quarter such as 1990Q1 or a month such as 1990M01",
};

/** An end of the sample may be named at any frequency, if it falls on an end of one of the sample's periods. */
export function parseEnd(end: "from" | "to", text: string, perYear: PeriodsPerYear): number {
  const after = end === "to" ? 1 : 0;
  for (const own of [1, 4, 12] as const) {
    const edge = (((parsePeriod(String(text), own) ?? Number.NaN) + after) * perYear) / own;
    if (Number.isInteger(edge)) return edge - after;
  }
  throw inputError(message`${option(end)} must be a year such as 1990${examples[perYear]}; got "${text}".`);
}

/** The first and last of the consecutive periods that end the list. */
function latestRun(periods: number[]): [number, number] {
  const start = periods.findLast((period, at) => period !== periods[at - 1] + 1);
  return [Number(start), periods[periods.length - 1]];
}

function longestRun(periods: number[]): [number, number] {
  let best: [number, number] = [periods[0], periods[0]];
  let start = periods[0];
  for (const [at, period] of periods.entries()) {
    if (period !== periods[at - 1] + 1) start = period;
    if (period - start >= best[1] - best[0]) best = [start, period];
  }
  return best;
}

/** The periods of the sample, which every series must have. By default, all that lie within the span of each. */
export function samplePeriods(
  allSeries: TimeSeries[],
  ends: { from?: string; to?: string; needsLatest?: boolean },
  perYear: PeriodsPerYear,
): number[] {
  const name = (period: number): string => periodName(period, perYear);
  const { unit } = calendars[perYear];
  const spans = allSeries.map(({ label, values }) => {
    const periods = [...values.keys()];
    if (periods.length === 0)
      throw inputError(`There is no complete ${unit} of ${label}. Give a longer series.`);
    return { label, first: periods[0], last: periods[periods.length - 1] };
  });
  const coverage = `The data cover: ${spans.map(({ label, first, last }) => `${label}, ${name(first)} to ${name(last)}`).join("; ")}.`;
  const earliest = Math.max(...spans.map(({ first }) => first));
  const latest = Math.min(...spans.map(({ last }) => last));
  const widen =
    allSeries.length > 1
      ? message`Give a longer sample; a constant ${option("rates")}, and prices that are real already, free it from the span of the other series.`
      : "Give a longer sample.";
  if (earliest > latest)
    throw inputError(message`The series have no ${unit} in common. ${coverage} ${widen}`);
  const from =
    ends.from === undefined || ends.from === "earliest" ? earliest : parseEnd("from", ends.from, perYear);
  const to = ends.to === undefined || ends.to === "latest" ? latest : parseEnd("to", ends.to, perYear);
  if (Math.min(from, to) < earliest || Math.max(from, to) > latest) {
    throw inputError(
      message`The sample ${name(from)} to ${name(to)} goes beyond the data. ${coverage} Keep ${option("from")} and ${option("to")} within ${name(earliest)} to ${name(latest)}.`,
    );
  }
  if (from > to) throw inputError(`The sample must start before it ends; got ${name(from)} to ${name(to)}.`);
  const periods = Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const { min, max } = observationRange;
  if (periods.length < min || periods.length > max) {
    const [limit, remedy] =
      periods.length < min
        ? [`at least ${min}`, widen]
        : [`at most ${max}`, message`Narrow it with ${option("from")}.`];
    throw inputError(
      message`The sample ${name(from)} to ${name(to)} has ${periods.length} ${unit}s, and a fit needs ${limit}. ${coverage} ${remedy}`,
    );
  }
  for (const { label, values } of allSeries) {
    const missing = periods.filter((period) => !values.has(period));
    if (missing.length === 0) continue;
    const whole = periods.filter((period) => allSeries.every((series) => series.values.has(period)));
    const [first, last] = whole.length === 0 ? [0, -1] : (ends.needsLatest ? latestRun : longestRun)(whole);
    const isEnough = last - first + 1 >= min;
    const end = last === to ? "" : message` ${option("to")} ${name(last)}`;
    const stretch = ends.needsLatest
      ? isEnough
        ? message`, or keep the latest unbroken stretch with ${option("from")} ${name(first)}${end}`
        : `: the latest unbroken stretch has only ${last - first + 1} of the ${min} that a forecast needs`
      : isEnough
        ? message`, or fit the longest unbroken stretch with ${option("from")} ${name(first)} ${option("to")} ${name(last)}`
        : "";
    const more = missing.length > 1 ? ` and ${missing.length - 1} more` : "";
    throw inputError(
      message`There is a gap in ${label}: no value for ${name(missing[0])}${more}. A fit needs every ${unit}. Fill the gap${stretch}.`,
    );
  }
  return periods;
}
