import { CarryoverError } from "@carryover/errors";
import { dayOfIso, monthOf } from "./calendar.ts";
import { findJumps, priceTolerance } from "./jumps.ts";
import { isReleaseWord } from "./read/cells/heading-words.ts";
import { isUnit } from "./read/cells/unit-text.ts";
import { readSheets } from "./read/formats/container.ts";
import { titlesOf } from "./read/layout/titles.ts";
import type { Selection } from "./read/options.ts";
import { checked, listingOf, unreadable } from "./read/read-series.ts";
import { select } from "./read/select.ts";
import type { Candidate } from "./read/selection/candidates.ts";
import { distinctions, withoutMinor } from "./read/selection/choose.ts";
import { listValues } from "./read/selection/where.ts";
import { groupBy } from "./read/sheet.ts";
import { readCandidate } from "./read/values/observations.ts";
import { type Frequency, frequencies, type Series } from "./series.ts";

/** The extent of a series. One that cannot be read has none, and a `problem`. */
export interface SeriesSummary extends Pick<Series, "unit" | "estimates" | "projections"> {
  /** Selects it, as `column`. */
  label: string;
  frequency: Frequency | null;
  from: string | null;
  to: string | null;
  count: number;
  marketingYear?: { firstMonth: number | null };
  problem?: string;
}

/** What the reader sees in a file. */
export interface Inspection {
  /** Those that the selection leaves, with the chosen one first. */
  series: SeriesSummary[];
  /** For a long table, each column that tells them apart, with its values. */
  distinctions: string[];
  /** The sheets that hold them, each with the title of its first table. */
  sheets: { name?: string; title: string }[];
  /** Present once one series is left. */
  chosen?: Series & {
    /** The dates on each side of a stretch without observations. */
    gaps: { after: string; before: string }[];
    /** Values that differ from a neighbour by a quarter or more, and by far more than is usual just then. */
    jumps: { date: string; line: number; value: number; neighbour: number }[];
  };
  warnings: string[];
}

function summaryOf(label: string, series: Series | CarryoverError): SeriesSummary {
  if (series instanceof CarryoverError) {
    return { label, frequency: null, from: null, to: null, count: 0, problem: series.message };
  }
  const { frequency, dates, unit, estimates, projections } = series;
  const marketingYear = series.marketingYear && { firstMonth: series.marketingYear.firstMonth ?? null };
  const extent = { from: dates[0], to: dates[dates.length - 1], count: dates.length };
  return { label, frequency, ...extent, unit, marketingYear, estimates, projections };
}

const sheetsOf = (candidates: Candidate[]): Inspection["sheets"] =>
  [...groupBy(candidates, ({ table }) => table.sheet)].map(([{ name }, [{ table }]]) => ({
    name,
    title: titlesOf(table).find((title) => !isReleaseWord(title) && !isUnit(title)) ?? "",
  }));

function listing(candidates: Candidate[], selection: Selection): Inspection {
  const warnings: string[] = [];
  const series = candidates.flatMap((candidate) =>
    listingOf(candidate, selection).map(({ label, series }) => {
      if (series instanceof CarryoverError) warnings.push(unreadable(label, series));
      return summaryOf(label, series);
    }),
  );
  const more = warnings.length > 5 ? [`${warnings.length - 5} more series cannot be read.`] : [];
  const found = new Set(series.flatMap(({ frequency }) => frequency ?? []));
  const byFrequency = found.size > 1 ? [`frequency: ${listValues(found)}`] : [];
  return {
    series,
    distinctions: [...distinctions(candidates), ...byFrequency],
    sheets: sheetsOf(candidates),
    warnings: [...warnings.slice(0, 5), ...more],
  };
}

/** Whether an observation was due between two dates. Markets close for up to a week. */
function isGap(after: string, before: string, frequency: Frequency): boolean {
  if (frequency === "irregular") return false;
  const [from, to, { months }] = [dayOfIso(after), dayOfIso(before), frequencies[frequency]];
  return months ? monthOf(to) - monthOf(from) > months : to - from > (frequency === "daily" ? 7 : 10);
}

/** Lists the series of a file, or describes the one that is selected. */
export async function inspectFile(
  bytes: Uint8Array,
  fileName: string,
  selection: Selection = {},
): Promise<Inspection> {
  const {
    all,
    chosen: candidate,
    beside = [],
  } = select(await readSheets(bytes, fileName), fileName, selection);
  if (!candidate) return listing(withoutMinor(all), selection);
  const series = checked(readCandidate(candidate, selection).series, selection);
  const { dates, values, lines, frequency, warnings } = series;
  const gaps = dates
    .slice(1)
    .flatMap((before, at) => (isGap(dates[at], before, frequency) ? { after: dates[at], before } : []));
  const jumps = findJumps(series, priceTolerance(series, 1.25)).map(({ at, beside }) => ({
    date: dates[at],
    line: lines[at],
    value: values[at],
    neighbour: values[beside[0]],
  }));
  return {
    series: [summaryOf(candidate.label, series), ...listing(beside, selection).series],
    distinctions: [],
    sheets: sheetsOf([candidate]),
    chosen: { ...series, gaps, jumps },
    warnings,
  };
}
