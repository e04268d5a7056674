// A reading goes from bytes to sheets (formats/), to tables (layout/), to the series that could be meant
// (selection/), to dates and numbers (values/). Each step asks cells/ what a single cell may mean.
import { CarryoverError, message } from "@carryover/errors";
import { findJumps, jumpWarnings, priceTolerance } from "../jumps.ts";
import { type Series, type SeriesId, seriesIds } from "../series.ts";
import { readSheets } from "./formats/container.ts";
import { errorInRole, inRole, type ReadOptions } from "./options.ts";
import { candidatesIn, labelAt, select } from "./select.ts";
import { type Candidate, findCandidates } from "./selection/candidates.ts";
import { bearingId, severalSeries, withoutMinor } from "./selection/choose.ts";
import { attempt, type Sheet } from "./sheet.ts";
import { readCandidate } from "./values/observations.ts";

/** Adds warnings of values that are out by a factor of about ten or more, and words them all for the file's role. */
export function checked(series: Series, { wanted, isRate, role }: ReadOptions): Series {
  // A yield or the CPI is held to a much finer tolerance later, and a policy rate may move by any factor.
  const isLevel = !wanted && !isRate && series.frequency !== "irregular";
  const doubts = isLevel ? jumpWarnings(series, findJumps(series, priceTolerance(series, 5))) : [];
  return { ...series, warnings: [...series.warnings.map((warning) => inRole(warning, role)), ...doubts] };
}

/** One of the series of a file. */
export interface ListedSeries {
  /** Selects it, as `column`. */
  label: string;
  /** In a long table, the columns and values that tell it from the others. */
  keys: [column: string, value: string][];
  /** The series, or the reason for which it cannot be read. */
  series: Series | CarryoverError;
}

/** A series at its finest frequency, and then at each other that the file has for it. */
export function listingOf(candidate: Candidate, options: ReadOptions): ListedSeries[] {
  const { label, keys } = candidate;
  const finest = attempt(() => readCandidate(candidate, options));
  if (finest instanceof CarryoverError) return [{ label, keys, series: finest }];
  const others = (candidate.frequency ? [] : finest.others).flatMap((frequency) => {
    const series = attempt(() => readCandidate({ ...candidate, frequency }, options).series);
    return series instanceof CarryoverError ? [] : { label: labelAt(label, frequency), keys, series };
  });
  return [{ label, keys, series: finest.series }, ...others];
}

export const unreadable = (label: string, error: CarryoverError): string =>
  message`"${label}" cannot be read. ${error.message}`;

/** The result of a reading, or its refusal in terms of the file's own options. */
export function refusingInRole<Result>(role: string | undefined, read: () => Result): Result {
  const result = attempt(read);
  if (result instanceof CarryoverError) throw errorInRole(result, role);
  return result;
}

/**
 * Reads one time series from delimited text, a workbook, Parquet or a zip of them.
 *
 * @param fileName is only used in messages.
 * @example await readSeries(bytes, "CMO-Historical-Data-Monthly.xlsx", { column: "copper" })
 */
export async function readSeries(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<Series> {
  const sheets = await readSheets(bytes, fileName);
  return refusingInRole(options.role, () => chosenSeries(sheets, fileName, options));
}

function chosenSeries(sheets: Sheet[], fileName: string, options: ReadOptions): Series {
  const { all, chosen } = select(sheets, fileName, options);
  if (chosen) return checked(readCandidate(chosen, options).series, options);
  const listed = withoutMinor(all);
  const problems = (listed.length > 10 ? [] : listed).flatMap((candidate) => {
    const outcome = attempt(() => readCandidate(candidate, options));
    return outcome instanceof CarryoverError ? unreadable(candidate.label, outcome) : [];
  });
  throw severalSeries(listed, fileName, options.wanted, problems[0]);
}

/** Reads every series that `where` leaves, in one pass over the file. */
export async function readEverySeries(
  bytes: Uint8Array,
  fileName: string,
  options: Omit<ReadOptions, "column"> = {},
): Promise<ListedSeries[]> {
  const sheets = await readSheets(bytes, fileName);
  const all = refusingInRole(options.role, () => candidatesIn(sheets, fileName, options));
  return withoutMinor(all)
    .flatMap((candidate) => listingOf(candidate, options))
    .map(({ series, ...listed }) => ({
      ...listed,
      series: series instanceof CarryoverError ? errorInRole(series, options.role) : checked(series, options),
    }));
}

/** The series of the replication that a file holds under their FRED ids. */
export async function seriesIn(bytes: Uint8Array, fileName: string): Promise<SeriesId[]> {
  const all = findCandidates(await readSheets(bytes, fileName), fileName);
  return seriesIds.filter((id) => bearingId(all, id).length > 0);
}
