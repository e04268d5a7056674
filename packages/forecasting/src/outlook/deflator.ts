import { inputError, message, option } from "@carryover/errors";
import { calendars, periodName, realTimeInflation } from "@carryover/estimation";
import { checkDeflator, coarsened, knownBy, refined, type TimeSeries } from "@carryover/fitting";
import { capitalised } from "@carryover/text";
import { monthName, monthRanges, monthsFrom } from "./months.ts";

/** A price index by month, quarter or year. `name` is what results call it, such as "the US CPI". */
export type Deflator = TimeSeries & { name: string };

/** An index is extended by no more months than this. */
const longestExtension = 24;

/** The first month that an index can deflate. A longer period serves from its own last month on. */
export function firstDeflatedMonth({ values, periodsPerYear }: Deflator): number {
  const [first = Infinity] = values.keys();
  return ((first + 1) * 12) / periodsPerYear - 1;
}

/** The index in every month up to `last`. A month that it lacks carries on the growth of the year before, so none rests on a later one. */
function everyMonth(deflator: Deflator, last: number): TimeSeries {
  const known = refined(deflator, 12, true);
  const [first, values] = [firstDeflatedMonth(deflator), new Map<number, number>()];
  for (const month of monthsFrom(first, last)) {
    const [before, yearBefore] = [1, 13].map((lag) => Number(values.get(Math.max(first, month - lag))));
    const span = Math.max(1, Math.min(12, month - 1 - first));
    values.set(month, known.values.get(month) ?? before * (before / yearBefore) ** (1 / span));
  }
  return { ...known, values };
}

/** Warns of the months in which the index is extended, and refuses to extend it far. */
function extensionWarnings({ label, values, periodsPerYear }: Deflator, months: number[]): string[] {
  const lacking = months.filter((month) => !values.has(Math.floor((month * periodsPerYear) / 12)));
  if (lacking.length === 0) return [];
  const problem = `${capitalised(label)} has no value for ${monthRanges(lacking)}`;
  const tooFar = lacking.find((month, at) => lacking[at - longestExtension] === month - longestExtension);
  if (tooFar === undefined)
    return [`${problem}, so it is extended there at its growth over the year before.`];
  throw inputError(
    message`${problem}, and is extended by at most ${longestExtension} months. Give a fuller ${option("deflator")}, or end the sample with ${option("to")} ${monthName(tooFar - 1)}.`,
  );
}

/** Refuses a value that is not positive within the sample. One outside it counts as missing. */
function positivePart(deflator: Deflator, first: number, last: number): Deflator {
  const { label, values, periodsPerYear } = deflator;
  const months = 12 / periodsPerYear;
  for (const [period, value] of values) {
    // A longer period serves until the next has ended.
    if (value <= 0 && (period + 2) * months - 1 > first && (period + 1) * months - 1 <= last)
      throw inputError(
        `${capitalised(label)} must be positive, and is ${value} in ${periodName(period, periodsPerYear)}.`,
      );
  }
  return { ...deflator, values: new Map([...values].filter(([, value]) => value > 0)) };
}

/** With too few quarters for the real-time rule, inflation is expected to be its mean over at most so many months. */
const recentMonths = 120;

function expectedInflation(
  deflator: Deflator,
  monthly: TimeSeries,
  last: number,
): { rate: number; source: string } {
  const { label, periodsPerYear } = deflator;
  const own = periodsPerYear === 4 ? knownBy(deflator, last, 12).values : undefined;
  const quarters = [...coarsened(monthly, 4).values].map(([quarter, value]) => own?.get(quarter) ?? value);
  const rate = periodsPerYear === 1 ? undefined : realTimeInflation(quarters);
  // An autoregression can run wild on an index that has had a hyperinflation.
  if (rate !== undefined && Math.abs(rate) < 0.5)
    return { rate, source: `the real-time forecast of ${label}` };
  const recent = [...monthly.values.values()].slice(-recentMonths - 1);
  const months = recent.length - 1;
  return {
    rate: (recent[months] / recent[0]) ** (12 / months) - 1,
    source: `the mean growth of ${label} over the last ${months} months`,
  };
}

/** Puts the prices of consecutive months from `first` in the money of the last, and says what inflation was expected then. */
export function deflate(nominal: readonly number[], first: number, deflator: Deflator) {
  const last = first + nominal.length - 1;
  const months = monthsFrom(first, last);
  const warnings = [
    ...checkDeflator(deflator, { first, last, periodsPerYear: 12 }),
    ...extensionWarnings(deflator, months),
  ];
  const positive = positivePart(deflator, first, last);
  const monthly = everyMonth(positive, last);
  const index = months.map((month) => Number(monthly.values.get(month)));
  const { frequency } = calendars[deflator.periodsPerYear];
  const spread = frequency === "monthly" ? "" : ` (${frequency}, carried forward to each month)`;
  return {
    prices: nominal.map((price, t) => price * (index[index.length - 1] / index[t])),
    deflation: `deflated by ${deflator.name}${spread} to prices of ${monthName(last)}`,
    inflation: expectedInflation(positive, monthly, last),
    warnings,
  };
}
