import { inputError, message, option } from "@carryover/errors";
import {
  type PeriodsPerYear,
  periodName,
  periodOfDate,
  periodsPerYearOf,
  type Sampling,
} from "@carryover/estimation";
import { type TimeSeries, timeSeriesOf } from "@carryover/fitting";
import { type PeriodMeans, periodValues, type Series } from "@carryover/ingest";

/** The numbers of a sample's first and last periods. */
export interface Span {
  first: number;
  last: number;
  periodsPerYear: PeriodsPerYear;
}

/** A user's series by period. */
export interface Sampled extends PeriodMeans {
  series: Series;
  periodsPerYear: PeriodsPerYear;
}

/** In `most` periods a year, or in its own if those are longer. */
export function sampled(series: Series, most: PeriodsPerYear, sampling?: Sampling): Sampled {
  const own =
    series.frequency === "annual" || series.frequency === "quarterly"
      ? periodsPerYearOf[series.frequency]
      : 12;
  const periodsPerYear = own < most ? own : most;
  return { ...periodValues(series, periodsPerYear, { sampling }), series, periodsPerYear };
}

export const timeSeriesFrom = (label: string, { periodsPerYear, periods, values }: Sampled): TimeSeries =>
  timeSeriesOf(label, periodsPerYear, periods, values);

/** The first and last period of a sample, at another frequency. */
export function spanOf({ first, last, periodsPerYear }: Span, other: PeriodsPerYear): [string, string] {
  const ratio = other / periodsPerYear;
  // A longer period serves the sample from its end, so the one before may be in use too.
  const from = ratio < 1 ? Math.floor((first + 1) * ratio) - 1 : first * ratio;
  return [periodName(from, other), periodName(Math.floor((last + 1) * ratio) - 1, other)];
}

/**
 * Refuses a value in the sample that is not positive, since a zero that stands for "missing" would vanish into a
 * mean. A day's price may truly be negative, as oil's was in April 2020, so that only gets a warning.
 */
export function checkSigns({ series, ...means }: Sampled, span: Span, sampling?: Sampling): string[] {
  const { source, frequency, dates, values, lines } = series;
  const [from, to] = spanOf(span, means.periodsPerYear);
  const negative = dates.flatMap((date, at) => {
    const period = periodOfDate(date, means.periodsPerYear);
    if (values[at] > 0 || period < from || period > to) return [];
    const fact = `${source}, line ${lines[at]}: the value for ${date} is ${values[at]}`;
    if (frequency === "daily" && values[at] < 0 && means.values[means.periods.indexOf(period)] > 0) {
      return `${fact}. It is kept, since the ${sampling === "last" ? "last value" : "mean"} of ${period} is positive.`;
    }
    throw inputError(
      message`${fact}, and only positive ones can be used. Fix it, leave it empty, or keep it out with ${option("from")} or ${option("to")}.`,
    );
  });
  return negative.length > 3
    ? [...negative.slice(0, 2), `${source} has ${negative.length - 2} more negative days, also kept.`]
    : negative;
}
