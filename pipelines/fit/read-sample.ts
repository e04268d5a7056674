import { basename } from "node:path";
import { CarryoverError, message, option } from "@carryover/errors";
import {
  type CalendarFrequency,
  calendars,
  type Expectations,
  periodOfDate,
  periodsPerYearOf,
  realRates,
  type Sampling,
} from "@carryover/estimation";
import { type FitData, type FitSample, type TimeSeries, timeSeriesOf } from "@carryover/fitting";
import {
  gapWarnings,
  grossRealRates,
  onCalendar,
  periodValues,
  type QuarterlyInput,
  readingOf,
} from "@carryover/ingest";
import { loadInput } from "../data/load-input.ts";
import type { Origin } from "../prices/file-stem.ts";
import { type NamedFile, type PriceFiles, readNamedFile, readPrices } from "../prices/read-files.ts";
import { checkSigns, type Sampled, type Span, sampled, spanOf, timeSeriesFrom } from "../prices/sampled.ts";

/** Where a fit's series come from. The file of `rates` holds a real rate in percent a year. */
export interface SampleSources extends PriceFiles, NamedFile<"rates"> {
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

/** Says so if the sample takes for observed what its file marks as projected. */
function projectionWarnings({ series, periodsPerYear }: Sampled, span: Span): string[] {
  const [from, to] = spanOf(span, periodsPerYear);
  const periods = (series.projections ?? []).map((date) => periodOfDate(date, periodsPerYear));
  const first = periods.find((period) => period >= from && period <= to);
  if (first === undefined) return [];
  return [
    message`${series.source} marks ${first} as projected, but it is used as if observed. To leave it out, end the sample sooner with ${option("to")}.`,
  ];
}

/** Reads the prices, a deflator and the real rate, and has `sampleOf` line them up. */
export async function readSample<Sample extends FitSample>(
  sources: SampleSources,
  sampleOf: (data: FitData) => Sample,
): Promise<{ sample: Sample; origin: Origin; readings: string[]; warnings: string[]; unused: string[] }> {
  const { real, data, rate, expectations = "paper", from, to } = sources;
  const files = await readPrices(sources);
  const ownRates = await readNamedFile(sources, "rates", { isRate: true });
  const [byCpi, byYields] = [!real && !files.deflator, rate === undefined && !ownRates];
  const cpi = byCpi || byYields ? await loadInput("CPIAUCNS", { data }) : undefined;
  const yields = byYields ? await loadInput("DGS1", { data }) : undefined;

  const series = files.prices;
  const frequency = sources.frequency ?? (series.frequency === "annual" ? "annual" : "quarterly");
  const periodsPerYear = periodsPerYearOf[frequency];
  const sampling = series.frequency === frequency ? undefined : (sources.sampling ?? "mean");
  const prices = { ...periodValues(series, periodsPerYear, { sampling }), series, periodsPerYear };
  const index = files.deflator && sampled(files.deflator, periodsPerYear, sampling);
  const until = `${series.dates[series.dates.length - 1].slice(0, 4)}-12-31`;
  const rates =
    ownRates && sampled(onCalendar(grossRealRates(ownRates), { isRate: true, until }), periodsPerYear);
  const usCpi = cpi && byCpi ? timeSeriesOf("the CPI", 4, cpi.quarters, cpi.values) : undefined;
  const [own, inputs] = [
    [prices, index, rates].filter((one) => !!one),
    [cpi, yields].filter((input) => !!input),
  ];
  const warnings = [...own.map((one) => one.series), ...inputs].flatMap((one) => one.warnings);
  const sample = sampleOf({
    name: sources.name ?? (series.name || basename(sources.prices)),
    source: series.source,
    unit: series.unit,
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
        ...own.flatMap((one) => projectionWarnings(one, span)),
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
    readings: [
      ...files.readings,
      ...(ownRates ? [readingOf(ownRates)] : []),
      ...inputs.flatMap(({ reading }) => reading ?? []),
    ],
    warnings,
    unused: to === undefined ? unusedPrices(prices, sample.periods[sample.periods.length - 1]) : [],
  };
}
