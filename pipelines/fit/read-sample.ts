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
  type QuarterlyInput,
  quarterlyMeans,
  readInputFile,
  readSeries,
  type Series,
} from "@carryover/ingest";
import { loadInput } from "../data/load-input.ts";

/** Where a fit's series come from. */
export interface SampleSources {
  prices: string;
  column?: string;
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

/** Looks at each observation, since a zero that stands for "missing" would vanish into a mean. */
function requirePositive({ source, dates, values, lines }: Series, periods: string[]): void {
  const isInSample = (date: string): boolean =>
    [date.slice(0, 4), `${date.slice(0, 4)}Q${Math.ceil(Number(date.slice(5, 7)) / 3)}`].some((period) =>
      periods.includes(period),
    );
  const at = values.findIndex((value, i) => value <= 0 && isInSample(dates[i]));
  if (at < 0) return;
  throw inputError(
    `${source}, line ${lines[at]}: the value for ${dates[at]} is ${values[at]}, and a fit needs positive ones. Fix it, leave it empty, or keep it out with --from or --to.`,
  );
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
): Promise<{ sample: FitSample; warnings: string[] }> {
  const { column, deflatorColumn, real, data, rate, expectations = "paper", from, to } = sources;
  const [bytes, fileName] = [readInputFile(sources.prices), basename(sources.prices)];
  const series = await readSeries(bytes, fileName, { column, columnOption: "--column" });
  const own =
    deflatorColumn === undefined
      ? undefined
      : await readSeries(bytes, fileName, { column: deflatorColumn, columnOption: "--deflator-column" });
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
        for (const one of read) requirePositive(one, periods);
      },
    },
    settings,
  );
  const { periods } = sample;
  const inputs = [cpi, yields].filter((input) => input !== undefined);
  const gaps = [...means, ...inputs].flatMap((one) =>
    gapWarnings(one, periods[0], periods[periods.length - 1]),
  );
  return { sample, warnings: [...[...read, ...inputs].flatMap(({ warnings }) => warnings), ...gaps] };
}
