import { basename } from "node:path";
import { CarryoverError, inputError } from "@carryover/errors";
import { type Expectations, realRates } from "@carryover/estimation";
import {
  type FitSample,
  type FitSettings,
  fitSample,
  type PeriodsPerYear,
  resampled,
  type Track,
  trackOf,
} from "@carryover/fitting";
import {
  annualMeans,
  gapWarnings,
  type PeriodMeans,
  type QuarterlyInput,
  quarterlyMeans,
  readInputFile,
  readingOf,
  readSeries,
  type Selection,
  type Series,
} from "@carryover/ingest";
import { loadInput } from "../data/load-input.ts";

/** Where a fit's series come from. */
export interface SampleSources extends Selection {
  prices: string;
  deflatorColumn?: string;
  real?: boolean;
  frequency?: "quarterly" | "annual";
  data?: string;
  expectations?: Expectations;
  /** A constant gross annual rate, instead of the US real rate. */
  rate?: number;
  from?: string;
  to?: string;
  name?: string;
}

/**
 * Refuses a value in the sample that is not positive, since a zero that stands for "missing" would vanish into a
 * mean. A day's price may truly be negative, as oil's was in April 2020, so that only gets a warning.
 */
function checkSigns(
  { source, frequency, dates, values, lines }: Series,
  means: PeriodMeans,
  periods: string[],
): string[] {
  const inSample = new Set(periods);
  const negative = dates.flatMap((date, at) => {
    const year = date.slice(0, 4);
    const period = inSample.has(year) ? year : `${year}Q${Math.ceil(Number(date.slice(5, 7)) / 3)}`;
    if (values[at] > 0 || !inSample.has(period)) return [];
    const fact = `${source}, line ${lines[at]}: the value for ${date} is ${values[at]}`;
    if (frequency === "daily" && values[at] < 0 && means.values[means.periods.indexOf(period)] > 0) {
      return `${fact}. It is kept, since the mean of ${period} is positive.`;
    }
    throw inputError(
      `${fact}, and a fit needs positive ones. Fix it, leave it empty, or keep it out with --from or --to.`,
    );
  });
  return negative.length > 3
    ? [...negative.slice(0, 2), `${source} has ${negative.length - 2} more negative days, also kept.`]
    : negative;
}

/** The deflator, from the rows of the prices. In a long table it may be a series that one condition leaves out. */
async function readDeflator(
  bytes: Uint8Array,
  fileName: string,
  { where = [], ...selection }: Selection,
): Promise<Series> {
  let refusal: CarryoverError | undefined;
  for (const conditions of [where, ...where.map((_, at) => where.toSpliced(at, 1))]) {
    try {
      return await readSeries(bytes, fileName, {
        ...selection,
        where: conditions,
        columnOption: "--deflator-column",
      });
    } catch (error) {
      if (!(error instanceof CarryoverError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

function rateTrack(
  yields: QuarterlyInput,
  cpi: QuarterlyInput,
  expectations: Expectations,
  perYear: PeriodsPerYear,
): Track {
  const all = realRates(yields, cpi, { expectations, from: "earliest", to: "latest" });
  const [quarters, values] = [all.map(({ quarter }) => quarter), all.map(({ rate }) => rate)];
  return resampled(trackOf("the real rate", quarters, values), perYear);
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

/** Reads the prices, a deflator and the real rate, and lines them up. */
export async function readSample(
  sources: SampleSources,
  settings: FitSettings,
): Promise<{ sample: FitSample; readings: string[]; warnings: string[] }> {
  const {
    column,
    where,
    decimal,
    deflatorColumn,
    real,
    data,
    rate,
    expectations = "paper",
    from,
    to,
  } = sources;
  const [bytes, fileName] = [readInputFile(sources.prices), basename(sources.prices)];
  const series = await readSeries(bytes, fileName, { column, where, decimal });
  const own =
    deflatorColumn === undefined
      ? undefined
      : await readDeflator(bytes, fileName, { column: deflatorColumn, where, decimal });
  const byCpi = !real && !own;
  const cpi = byCpi || rate === undefined ? await loadInput("CPIAUCNS", { data }) : undefined;
  const yields = rate === undefined ? await loadInput("DGS1", { data }) : undefined;

  const perYear = (sources.frequency ?? series.frequency) === "annual" ? 1 : 4;
  const read = own ? [series, own] : [series];
  const means = read.map((one) => (perYear === 1 ? annualMeans(one) : quarterlyMeans(one)));
  const [prices, index] = means.map(({ periods, values }, at) =>
    trackOf(at === 0 ? "the prices" : "the deflator", periods, values),
  );
  const usCpi = cpi && byCpi ? resampled(trackOf("the CPI", cpi.quarters, cpi.values), perYear) : undefined;
  const negatives: string[] = [];
  const sample = fitSample(
    {
      name: sources.name ?? (series.name || fileName),
      source: series.source,
      periodsPerYear: perYear,
      prices,
      deflator: own
        ? { ...index, name: own.name, rebase: false }
        : usCpi && { ...usCpi, name: "the US CPI", rebase: true },
      ...(yields && cpi
        ? {
            rates: rateTrack(yields, cpi, expectations, perYear),
            expectations,
            realTimeRates: ifSupported(() => rateTrack(yields, cpi, "real-time", perYear)),
          }
        : { rates: Number(rate) }),
      from,
      to,
      checkValues: (periods) => {
        negatives.push(...read.flatMap((one, at) => checkSigns(one, means[at], periods)));
      },
    },
    settings,
  );
  const { periods } = sample;
  const inputs = [cpi, yields].filter((input) => input !== undefined);
  const gaps = [...means, ...inputs].flatMap((one) =>
    gapWarnings(one, periods[0], periods[periods.length - 1]),
  );
  const readings = [...read.map(readingOf), ...inputs.flatMap(({ reading }) => reading ?? [])];
  return {
    sample,
    readings,
    warnings: [...[...read, ...inputs].flatMap(({ warnings }) => warnings), ...negatives, ...gaps],
  };
}
