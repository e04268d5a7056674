import { basename } from "node:path";
import { type CalibrationSample, calibrationSample, type YearlySeries } from "@carryover/calibration";
import { inputError, message, option } from "@carryover/errors";
import { checkDeflator, timeSeriesOf } from "@carryover/fitting";
import { gapWarnings, type Series } from "@carryover/ingest";
import { listed, monthNames } from "@carryover/text";
import { loadInput } from "../data/load-input.ts";
import type { Origin } from "../prices/file-stem.ts";
import { type PriceFiles, readPrices } from "../prices/read-files.ts";
import { checkSigns, type Sampled, sampled, spanOf, timeSeriesFrom } from "../prices/sampled.ts";
import { type BalanceFiles, type ReadLine, readBalance } from "./read-balance.ts";

/** Where a calibration's series come from. */
export interface MarketSources extends PriceFiles, BalanceFiles {
  real?: boolean;
  data?: string;
  /** From 1. Default: the month that the balance sheet shows. */
  yearStarts?: number;
  from?: number;
  to?: number;
  name?: string;
}

const yearsOf = (dates: string[] = []): number[] => dates.map((date) => Number(date.slice(0, 4)));

const yearly = ({ dates, values, unit, projections }: Series): YearlySeries => ({
  values: new Map(yearsOf(dates).map((year, at) => [year, values[at]])),
  unit,
  projections: yearsOf(projections),
});

function readingOf(title: string, { label, series }: ReadLine): string {
  const { source, dates, values, unit } = series;
  const figure = (at: number): string =>
    `${Number(values.at(at)?.toPrecision(12))} in ${dates.at(at)?.slice(0, 4)}`;
  return `Took the ${title} from ${source}: "${label}"${unit ? `, in ${unit}` : ""}, from ${figure(0)} to ${figure(-1)}.`;
}

/** The first month of the marketing year, from the user or else from the file, with a warning if they differ. */
function firstMonth(given: number | undefined, { source, marketingYear }: Series): [number, string[]] {
  const shown = marketingYear?.firstMonth;
  const month = given ?? shown;
  if (month === undefined)
    throw inputError(
      message`${source} does not show when its marketing year starts. Give the month with ${option("yearStarts")}, such as September for maize.`,
    );
  if (shown === undefined || shown === month) return [month, []];
  return [
    month,
    [
      `${source} has years that start in ${monthNames[shown - 1]}, but the prices are lined up with years from ${monthNames[month - 1]}.`,
    ],
  ];
}

/** Prices for longer periods than months can only roughly stand for the usual window. */
function coarsePriceWarnings({ series, periodsPerYear }: Sampled, yearStarts: number): string[] {
  if (periodsPerYear === 4)
    return [`${series.source} is quarterly, so each month takes the price of its quarter.`];
  if (periodsPerYear === 12 || series.marketingYear || yearStarts === 1) return [];
  return [
    `${series.source} has one price a year, which is taken as that of the marketing year that starts in it. Calendar-year prices mostly come before the harvest, and understate its effect. Monthly prices are better.`,
  ];
}

/** What the balance sheet's files leave in doubt within the years of the sample. */
function lineWarnings(lines: ReadLine[], first: number, last: number): string[] {
  const estimated = new Set(lines.flatMap(({ series }) => yearsOf(series.estimates)));
  const inSample = [...estimated].filter((year) => year >= first && year <= last).sort();
  return [
    ...lines.flatMap(({ doubts }) =>
      doubts.filter(({ since, until }) => first < until && last > since).map((doubt) => doubt.message),
    ),
    ...(inSample.length > 0
      ? [`The figures for ${listed(inSample.map(String))} are marked as estimates, and are used.`]
      : []),
  ];
}

/**
 * Agencies publish the coming year with the others, and many files do not mark it. Its prices are not yet in, unless
 * they were downloaded later than the balance sheet.
 */
function unmarkedProjection(
  { source, dates, estimates = [] }: Series,
  prices: Series,
  last: number,
  yearStarts: number,
): string[] {
  const nextYear = `${last + 1}-${String(yearStarts).padStart(2, "0")}-01`;
  if (
    last !== yearsOf(dates).at(-1) ||
    yearsOf(estimates).includes(last) ||
    String(prices.dates.at(-1)) < nextYear
  )
    return [];
  return [
    `${source} ends with ${last}, and the prices go on. If it was published before that year was over, the year's figures are projections, and the sample should stop in ${last - 1}.`,
  ];
}

/** Reads a balance sheet, prices and a deflator, and lines them up by marketing year. */
export async function readMarket(
  sources: MarketSources,
): Promise<{ sample: CalibrationSample; origin: Origin; readings: string[]; warnings: string[] }> {
  const { real, data, from, to, name } = sources;
  const { production, stocks, area, warnings: ofArea } = await readBalance(sources);
  const [yearStarts, ofMonth] = firstMonth(sources.yearStarts, production.series);
  const files = await readPrices(sources);
  const cpi = real || files.deflator ? undefined : await loadInput("CPIAUCNS", { data });
  const [prices, index] = [sampled(files.prices, 12), files.deflator && sampled(files.deflator, 12)];
  const deflator = index && { ...timeSeriesFrom("the deflator", index), name: index.series.name };
  const lines = [production, stocks, area].filter((line) => !!line);
  const sample = calibrationSample({
    name: name ?? (files.prices.name || basename(sources.prices)),
    source: production.series.source,
    production: yearly(production.series),
    stocks: yearly(stocks.series),
    area: area && yearly(area.series),
    prices: timeSeriesFrom("the prices", prices),
    priceUnit: files.prices.unit,
    deflator: deflator ?? (cpi && timeSeriesOf("the CPI", 4, cpi.quarters, cpi.values)),
    yearStarts,
    from,
    to,
    checkYears(first, last, span) {
      return [
        ...ofMonth,
        ...lineWarnings(lines, first, last),
        ...unmarkedProjection(production.series, files.prices, last, yearStarts),
        ...coarsePriceWarnings(prices, yearStarts),
        ...[prices, index].flatMap((one) => (one ? checkSigns(one, span) : [])),
        ...(deflator ? checkDeflator(deflator, span) : []),
        ...(cpi ? gapWarnings(cpi, ...spanOf(span, 4)) : []),
      ];
    },
  });
  const read = [...lines.map(({ series }) => series), files.prices, files.deflator, cpi];
  return {
    sample,
    origin: {
      file: production.path,
      series: production.label,
      where: [...(sources.where ?? [])],
      others: [
        { file: stocks.path, series: stocks.label },
        { file: sources.prices, series: files.prices.name },
      ],
      isNamed: name !== undefined,
    },
    readings: [
      readingOf("production", production),
      readingOf("ending stocks", stocks),
      ...(area ? [readingOf("area", area)] : []),
      ...files.readings,
      ...(cpi?.reading ? [cpi.reading] : []),
    ],
    warnings: [...read.flatMap((one) => one?.warnings ?? []), ...ofArea],
  };
}
