import { basename } from "node:path";
import { CarryoverError, inputError } from "@carryover/errors";
import {
  type CalendarFrequency,
  calendars,
  type Expectations,
  type PeriodsPerYear,
  periodName,
  periodOfDate,
  periodsPerYearOf,
  realRates,
  type Sampling,
} from "@carryover/estimation";
import { type FitData, type FitSample, type TimeSeries, timeSeriesOf } from "@carryover/fitting";
import {
  gapWarnings,
  type PeriodMeans,
  periodValues,
  type QuarterlyInput,
  type Series,
} from "@carryover/ingest";
import { loadInput } from "../data/load-input.ts";
import type { Origin } from "./file-stem.ts";
import { readFiles, type SampleFiles } from "./read-files.ts";

/** Where a fit's series come from. */
export interface SampleSources extends SampleFiles {
  real?: boolean;
  frequency?: CalendarFrequency;
  sampling?: Sampling;
  data?: string;
  expectations?: Expectations;
  /** A constant gross annual rate, instead of the US real rate. */
  rate?: number;
  from?: string;
  to?: string;
  name?: string;
}

/** The numbers of a sample's first and last periods. */
interface Span {
  first: number;
  last: number;
  periodsPerYear: PeriodsPerYear;
}

/** A user's series by period. */
interface Sampled extends PeriodMeans {
  series: Series;
  periodsPerYear: PeriodsPerYear;
}

/** In the fit's periods, or in its own if those are longer. */
function sampled(series: Series, most: PeriodsPerYear, sampling?: Sampling): Sampled {
  const own =
    series.frequency === "annual" || series.frequency === "quarterly"
      ? periodsPerYearOf[series.frequency]
      : 12;
  const periodsPerYear = own < most ? own : most;
  return { ...periodValues(series, periodsPerYear, { sampling }), series, periodsPerYear };
}

const timeSeriesFrom = (label: string, { periodsPerYear, periods, values }: Sampled): TimeSeries =>
  timeSeriesOf(label, periodsPerYear, periods, values);

/** The first and last period of a sample, at another frequency. */
function spanOf({ first, last, periodsPerYear }: Span, other: PeriodsPerYear): [string, string] {
  const ratio = other / periodsPerYear;
  // A longer period serves the sample from its end, so the one before may be in use too.
  const from = ratio < 1 ? Math.floor((first + 1) * ratio) - 1 : first * ratio;
  return [periodName(from, other), periodName(Math.floor((last + 1) * ratio) - 1, other)];
}

/**
 * Refuses a value in the sample that is not positive, since a zero that stands for "missing" would vanish into a
 * mean. A day's price may truly be negative, as oil's was in April 2020, so that only gets a warning.
 */
function checkSigns({ series, ...means }: Sampled, span: Span, sampling?: Sampling): string[] {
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
      `${fact}, and a fit needs positive ones. Fix it, leave it empty, or keep it out with --from or --to.`,
    );
  });
  return negative.length > 3
    ? [...negative.slice(0, 2), `${source} has ${negative.length - 2} more negative days, also kept.`]
    : negative;
}

function realRateSeries(yields: QuarterlyInput, cpi: QuarterlyInput, expectations: Expectations): TimeSeries {
  const all = realRates(yields, cpi, { expectations, from: "earliest", to: "latest" });
  const [quarters, values] = [all.map(({ quarter }) => quarter), all.map(({ rate }) => rate)];
  return timeSeriesOf("the real rate", 4, quarters, values);
}

/** The result of some work, unless the data cannot support it. */
function ifSupported<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CarryoverError) return undefined;
    throw error;
  }
}

/** Says so if the prices go on after a sample that was meant to be the longest. */
function unusedPrices({ series, periods, periodsPerYear }: Sampled, end: string): string[] {
  const latest = series.dates[series.dates.length - 1];
  if (periodOfDate(latest, periodsPerYear) === end) return [];
  const cause =
    periods[periods.length - 1] === end
      ? `its ${calendars[periodsPerYear].unit} is not complete${periodsPerYear < 12 && series.frequency !== "quarterly" ? ". To use later months, give --frequency monthly" : ""}`
      : "the real rate or the deflator ends earlier. Give later data with --data, or series of your own";
  return [`The sample ends in ${end}, and leaves out the price of ${latest}, since ${cause}.`];
}

/** Reads the prices, a deflator and the real rate, and has `sampleOf` line them up. */
export async function readSample<Sample extends FitSample>(
  sources: SampleSources,
  sampleOf: (data: FitData) => Sample,
): Promise<{ sample: Sample; origin: Origin; readings: string[]; warnings: string[]; unused: string[] }> {
  const { real, data, rate, expectations = "paper", from, to } = sources;
  const files = await readFiles(sources);
  const [byCpi, byYields] = [!real && !files.deflator, rate === undefined && !files.rates];
  const cpi = byCpi || byYields ? await loadInput("CPIAUCNS", { data }) : undefined;
  const yields = byYields ? await loadInput("DGS1", { data }) : undefined;

  const series = files.prices;
  const frequency = sources.frequency ?? (series.frequency === "annual" ? "annual" : "quarterly");
  const periodsPerYear = periodsPerYearOf[frequency];
  const sampling = series.frequency === frequency ? undefined : (sources.sampling ?? "mean");
  const prices = { ...periodValues(series, periodsPerYear, { sampling }), series, periodsPerYear };
  const index = files.deflator && sampled(files.deflator, periodsPerYear, sampling);
  const rates = files.rates && sampled(files.rates, periodsPerYear);
  const usCpi = cpi && byCpi ? timeSeriesOf("the CPI", 4, cpi.quarters, cpi.values) : undefined;
  const [own, inputs] = [
    [prices, index, rates].filter((one) => !!one),
    [cpi, yields].filter((input) => !!input),
  ];
  const warnings = [...own.map((one) => one.series), ...inputs].flatMap((one) => one.warnings);
  const sample = sampleOf({
    name: sources.name ?? (series.name || basename(sources.prices)),
    source: series.source,
    prices: timeSeriesFrom("the prices", prices),
    sampling,
    deflator: index
      ? {
          ...timeSeriesFrom("the deflator", index),
          name: index.series.name,
          original: timeSeriesFrom("the deflator", sampled(index.series, 12, sampling)),
          rebase: sources.deflator !== undefined,
        }
      : usCpi && { ...usCpi, name: "the US CPI", rebase: true },
    ...(yields && cpi
      ? {
          rates: realRateSeries(yields, cpi, expectations),
          expectations,
          realTimeRates: ifSupported(() => realRateSeries(yields, cpi, "real-time")),
        }
      : { rates: rates ? timeSeriesFrom("the real rate", rates) : Number(rate) }),
    from,
    to,
    checkValues: (first, last) => {
      const span = { first, last, periodsPerYear };
      warnings.push(
        ...[prices, index].flatMap((one) => (one ? checkSigns(one, span, sampling) : [])),
        ...own.flatMap((one) => gapWarnings(one, ...spanOf(span, one.periodsPerYear))),
        ...inputs.flatMap((input) => gapWarnings(input, ...spanOf(span, 4))),
      );
    },
  });
  return {
    sample,
    origin: {
      file: sources.prices,
      series: series.name,
      where: [...(sources.where ?? [])],
      isNamed: sources.name !== undefined,
    },
    readings: [...files.readings, ...inputs.flatMap(({ reading }) => reading ?? [])],
    warnings,
    unused: to === undefined ? unusedPrices(prices, sample.periods[sample.periods.length - 1]) : [],
  };
}
