import { basename, parse } from "node:path";
import { CarryoverError, inputError, joinMessages, message, option } from "@carryover/errors";
import { periodOfDate, type Sampling } from "@carryover/estimation";
import { rounded } from "@carryover/fitting";
import {
  checkOutlookSettings,
  lastMonthOf,
  type OutlookData,
  type OutlookSample,
  type OutlookSettings,
  outlookSample,
  type SetAside,
} from "@carryover/forecasting";
import { gapWarnings, onCalendar, readInputFile, readingOf, type Series } from "@carryover/ingest";
import { mean } from "@carryover/numerics";
import { listed } from "@carryover/text";
import type { Origin, RunLabels } from "../prices/file-stem.ts";
import { readDeflator } from "../prices/read-files.ts";
import { checkSigns, type Sampled, sampled, spanOf, timeSeriesFrom } from "../prices/sampled.ts";
import { type Commodity, type CommodityChoice, isCoarse, readCommodities } from "./read-commodities.ts";
import { deflatorFrom, readUsCpi, type SharedDeflator } from "./read-deflator.ts";

/** Where the series of an outlook come from, and what to ask of them. */
export interface OutlookSources extends CommodityChoice, OutlookSettings {
  real?: boolean;
  data?: string;
  name?: string;
}

/** The commodities of a run, ready for their outlooks. It is plain JSON. */
export interface OutlookSamples extends RunLabels {
  samples: OutlookSample[];
  setAside: SetAside[];
}

/** An outlook starts from what has happened, and not from someone else's forecast. */
function withoutProjections(series: Series): Series {
  const { projections = [], dates, values, lines, warnings, name } = series;
  const end = projections.length > 0 ? dates.indexOf(projections[0]) : -1;
  if (end <= 0) return series;
  const warning = `${name} is projected from ${dates[end]} on, and those values are left out.`;
  return {
    ...series,
    dates: dates.slice(0, end),
    values: values.slice(0, end),
    lines: lines.slice(0, end),
    warnings: [...warnings, warning],
  };
}

/** Says what became of daily or weekly prices that end within a month. */
function unfinishedMonthWarnings(name: string, { series, periods }: Sampled): string[] {
  const latest = series.dates[series.dates.length - 1];
  const month = periodOfDate(latest, 12);
  if (periods[periods.length - 1] === month) return [];
  const soFar = series.values.filter((_, at) => periodOfDate(series.dates[at], 12) === month);
  return [
    `${name} ends on ${latest}, so ${month} is unfinished and is left out. It is month 1 of the outlook; its prices so far average ${rounded(mean(soFar), 6)}.`,
  ];
}

function monthlyData(
  { name, series }: Commodity,
  sampling: Sampling,
  isToLatest: boolean,
  shared?: SharedDeflator,
): OutlookData {
  if (series instanceof CarryoverError) throw series;
  if (isCoarse(series)) {
    throw inputError(
      `${name} is ${series.frequency}, and an outlook needs monthly, weekly or daily prices. For ${series.frequency} ones, use carryover forecast.`,
    );
  }
  const prices = sampled(onCalendar(withoutProjections(series)), 12, sampling);
  return {
    name,
    unit: series.unit,
    prices: timeSeriesFrom(name, prices).values,
    deflator: shared?.deflator,
    checkValues(first, last) {
      const span = { first, last, periodsPerYear: 12 } as const;
      return [
        ...prices.series.warnings,
        ...checkSigns(prices, span, sampling),
        ...gapWarnings(prices, ...spanOf(span, 12)),
        ...(isToLatest ? unfinishedMonthWarnings(name, prices) : []),
        ...(shared?.warningsIn(span) ?? []),
      ];
    },
  };
}

/** The result of some work on one series, or why that series is set aside. */
function unlessSetAside<Result>(name: string, work: () => Result): Result | SetAside {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    return { name, reason: error.message };
  }
}

function noneLeft(setAside: SetAside[], source: string): CarryoverError {
  if (setAside.length === 1) return inputError(setAside[0].reason);
  const reasons = setAside.slice(0, 5).map(({ reason }) => reason);
  const more = setAside.length > reasons.length ? [`So are ${setAside.length - reasons.length} more.`] : [];
  return inputError(joinMessages([`Every series of ${source} is set aside.`, ...reasons, ...more], "\n"));
}

/** Reads the chosen series and their deflator. A series that can have no outlook is set aside, and stops no other. */
export async function readOutlookSamples(
  sources: OutlookSources,
  { isPastOnly }: Pick<OutlookData, "isPastOnly"> = {},
): Promise<{ run: OutlookSamples; origin: Origin; readings: string[] }> {
  const settings = checkOutlookSettings(sources);
  if (sources.name?.trim() === "")
    throw inputError(message`${option("name")} is empty. Give a name, or leave the option out.`);
  const [bytes, source] = [readInputFile(sources.prices), basename(sources.prices)];
  const own = await readDeflator(sources, bytes);
  const commodities = await readCommodities(sources, bytes, own);
  const names = commodities.map(({ name }) => name);
  const isSingle = commodities.length === 1;
  const title =
    sources.name?.trim() ??
    (sources.all && !isSingle
      ? parse(source).name
      : names.length > 2
        ? listed(names, 1)
        : names.join(" and "));
  if (isSingle) commodities[0].name = title;

  const shared = own
    ? deflatorFrom(own, own.name || "the deflator", "the deflator", settings.sampling)
    : sources.real
      ? undefined
      : await readUsCpi(sources.data);
  const monthly = commodities.map((commodity) =>
    unlessSetAside(commodity.name, () =>
      monthlyData(commodity, settings.sampling, settings.to === undefined, shared),
    ),
  );
  const latest = Math.max(
    ...monthly.map((data) => ("reason" in data ? -Infinity : lastMonthOf(data.prices, settings))),
  );
  const outcomes = monthly.map((data) =>
    "reason" in data
      ? data
      : unlessSetAside(data.name, () => outlookSample({ ...data, latest, isPastOnly }, settings)),
  );
  const samples = outcomes.filter((outcome): outcome is OutlookSample => !("reason" in outcome));
  const setAside = outcomes.filter((outcome) => "reason" in outcome);
  if (samples.length === 0) throw noneLeft(setAside, source);

  const readings = sources.all
    ? [`Read ${commodities.length} series from ${source}.`]
    : commodities.flatMap(({ series }) => (series instanceof CarryoverError ? [] : readingOf(series)));
  return {
    run: { name: [...title].slice(0, 100).join(""), source, samples, setAside },
    origin: {
      file: sources.prices,
      // A file that gains a series is still the same source.
      series: sources.all ? "*" : names.join("\n"),
      where: [...(sources.where ?? [])],
      isNamed: sources.name !== undefined,
    },
    readings: [...readings, ...(shared?.readings ?? [])],
  };
}
