import { basename } from "node:path";
import { inputError } from "@carryover/errors";
import { estimateAr1, realRates } from "@carryover/estimation";
import {
  checkProblem,
  type FitProblem,
  type PeriodsPerYear,
  periodName,
  resampled,
  rounded,
  type SampleLabels,
  samplePeriods,
  type Track,
  trackOf,
} from "@carryover/fitting";
import {
  annualMeans,
  type QuarterlyInput,
  quarterlyMeans,
  readInputFile,
  readSeries,
  type Series,
  type SeriesId,
} from "@carryover/ingest";
import { loadInput } from "@carryover/pipelines";
import type { Choices, FitOptions } from "./options.ts";

export interface Sample {
  problem: FitProblem;
  labels: SampleLabels;
  /** The prices before deflating. */
  nominal: number[];
  warnings: string[];
}

function meansOf(series: Series, label: string, perYear: PeriodsPerYear, warnings: Set<string>): Track {
  const means = perYear === 1 ? annualMeans(series) : quarterlyMeans(series);
  for (const warning of [...series.warnings, ...means.warnings]) warnings.add(warning);
  return trackOf(label, means.periods, means.values);
}

/** Looks at each observation, since a zero that stands for "missing" would vanish into a mean. */
function requirePositive(
  { source, dates, values, lines }: Series,
  periods: number[],
  perYear: PeriodsPerYear,
): void {
  const inSample = new Set(periods);
  const periodOf = (date: string): number =>
    Math.floor(((12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1) * perYear) / 12);
  const at = values.findIndex((value, i) => value <= 0 && inSample.has(periodOf(dates[i])));
  if (at < 0) return;
  throw inputError(
    `${source}, line ${lines[at]}: the value for ${dates[at]} is ${values[at]}, and a fit needs positive ones. Fix it, leave it empty, or keep it out with --from or --to.`,
  );
}

/** Storers' beliefs come from all the rates that there are, so that they do not shift with the sample of prices. */
function rateProcess({ values }: Track, states: number | undefined, perYear: PeriodsPerYear) {
  const periods = [...values.keys()];
  const span = [periods[0], periods[periods.length - 1]]
    .map((period) => periodName(period, perYear))
    .join(" to ");
  const { mean, persistence, sd } = estimateAr1([...values.values()], `the real rate of ${span}`);
  const source = `The observed real rate has a mean of ${rounded(100 * (mean - 1))}%, a standard deviation of ${rounded(100 * sd)} points and a persistence of ${rounded(persistence)} over ${span}`;
  // Rouwenhorst's states span ±√(states − 1) standard deviations. An odd number puts one at the mean.
  const reach = Math.max(...[...values.values()].map((rate) => Math.abs(rate - mean) / sd));
  const enough = Math.max(9, Math.min(21, 2 * Math.ceil(reach ** 2 / 2) + 1));
  return { process: { mean, persistence, sd, states: states ?? enough }, source };
}

function constantProcess(mean: number): ReturnType<typeof rateProcess> {
  const source = `The real rate is constant at ${rounded(100 * (mean - 1), 6)}%`;
  return { process: { mean, persistence: 0, sd: 0, states: 1 }, source };
}

/** Reads the prices, and lines them up with a deflator and the real rate. */
export async function loadSample(
  options: FitOptions,
  { model, constantRate, states }: Choices,
): Promise<Sample> {
  const { column, deflatorColumn, data, expectations = "paper" } = options;
  const warnings = new Set<string>();
  const bytes = readInputFile(options.prices);
  const fileName = basename(options.prices);
  const series = await readSeries(bytes, fileName, { column });
  const perYear = (options.frequency ?? series.frequency) === "annual" ? 1 : 4;
  const prices = meansOf(series, "the prices", perYear, warnings);

  const load = async (id: SeriesId): Promise<QuarterlyInput> => {
    const input = await loadInput(id, { data, columnOption: "--data" });
    for (const warning of input.warnings) warnings.add(warning);
    return input;
  };
  const byCpi = !options.real && deflatorColumn === undefined;
  const cpi = byCpi || constantRate === undefined ? await load("CPIAUCNS") : undefined;
  const own =
    deflatorColumn === undefined ? undefined : await readSeries(bytes, fileName, { column: deflatorColumn });
  const ownTrack = own && meansOf(own, "the deflator", perYear, warnings);
  const deflator = cpi && byCpi ? resampled(trackOf("the CPI", cpi.quarters, cpi.values), perYear) : ownTrack;
  let rates: Track | undefined;
  if (cpi && constantRate === undefined) {
    const all = realRates(await load("DGS1"), cpi, { expectations, from: "earliest", to: "latest" });
    const [quarters, values] = [all.map(({ quarter }) => quarter), all.map(({ rate }) => rate)];
    rates = resampled(trackOf("the real rate", quarters, values), perYear);
  }

  const periods = samplePeriods(
    [prices, deflator, rates].filter((track) => track !== undefined),
    options,
    perYear,
  );
  for (const read of own ? [series, own] : [series]) requirePositive(read, periods, perYear);
  const along = (track: Track | undefined, otherwise = 1): number[] =>
    periods.map((period) => track?.values.get(period) ?? otherwise);
  const [nominal, index] = [along(prices), along(deflator)];
  const base = byCpi ? index[index.length - 1] : 1;
  const { process, source } = rates
    ? rateProcess(rates, states, perYear)
    : constantProcess(Number(constantRate));
  const problem = {
    prices: nominal.map((price, t) => (price * base) / index[t]),
    rates: along(rates, constantRate),
    periodsPerYear: perYear,
    rate: process,
    ...model,
  };
  checkProblem(problem);

  const names = periods.map((period) => periodName(period, perYear));
  const otherwise = own ? `divided by ${own.name}` : "taken as real";
  const labels = {
    name: [...(options.name ?? (series.name || fileName)).trim()].slice(0, 100).join(""),
    source: series.source,
    deflation: byCpi ? `deflated by the US CPI to prices of ${names[names.length - 1]}` : otherwise,
    rateSource: source,
    periods: names,
  };
  return { problem, labels, nominal, warnings: [...warnings] };
}
