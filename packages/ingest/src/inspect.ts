import { CarryoverError } from "@carryover/errors";
import { dayOfIso, monthOf } from "./calendar.ts";
import { findJumps, priceTolerance } from "./jumps.ts";
import { candidatesIn, choose, readChosen, type Selection, tryCandidate } from "./read/read-series.ts";
import { distinctions, withoutMinor } from "./read/selection/choose.ts";
import { type Frequency, frequencies, type Series } from "./series.ts";

/** The extent of a series. One that cannot be read has none, and a `problem`. */
export interface SeriesSummary {
  /** Selects it, as `column`. */
  label: string;
  frequency: Frequency | null;
  from: string | null;
  to: string | null;
  count: number;
  problem?: string;
}

/** What the reader sees in a file. */
export interface Inspection {
  /** Those that the selection leaves. */
  series: SeriesSummary[];
  /** For a long table, each column that tells them apart, with its values. */
  distinctions: string[];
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
  const { frequency, dates } = series;
  return { label, frequency, from: dates[0], to: dates[dates.length - 1], count: dates.length };
}

/** Whether an observation was due between two dates. Markets close for up to a week. */
function isGap(after: string, before: string, frequency: Frequency): boolean {
  const [from, to, { months }] = [dayOfIso(after), dayOfIso(before), frequencies[frequency]];
  return months ? monthOf(to) - monthOf(from) > months : to - from > (frequency === "daily" ? 7 : 10);
}

/** Lists the series of a file, or describes the one that is selected. */
export async function inspectFile(
  bytes: Uint8Array,
  fileName: string,
  selection: Selection = {},
): Promise<Inspection> {
  const all = await candidatesIn(bytes, fileName, selection);
  const candidate = choose(all, fileName, selection);
  if (!candidate) {
    const listed = withoutMinor(all);
    const series = listed.map((each) => summaryOf(each.label, tryCandidate(each, selection)));
    const unread = series.filter(({ problem }) => problem);
    const warnings = unread.slice(0, 5).map(({ label, problem }) => `"${label}" cannot be read. ${problem}`);
    if (unread.length > 5) warnings.push(`${unread.length - 5} more series cannot be read.`);
    return { series, distinctions: distinctions(listed), warnings };
  }
  const series = readChosen(candidate, selection);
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
    series: [summaryOf(candidate.label, series)],
    distinctions: [],
    chosen: { ...series, gaps, jumps },
    warnings,
  };
}
