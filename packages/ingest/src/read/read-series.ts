import { CarryoverError, inputError } from "@carryover/errors";
import { findJumps, jumpWarnings, priceTolerance } from "../jumps.ts";
import { type Series, type SeriesId, seriesIds } from "../series.ts";
import { isDateLike } from "./cells/date-text.ts";
import { isNumberLike } from "./cells/number-text.ts";
import { readSheets } from "./formats/container.ts";
import { type Candidate, findCandidates } from "./selection/candidates.ts";
import { bearingId, chooseByName, identityOf, severalSeries, withoutMinor } from "./selection/choose.ts";
import { quoted, type Sheet } from "./sheet.ts";
import { readObservations } from "./values/observations.ts";

/** Which series of a file is meant, and how its numbers are written. */
export interface Selection {
  /** A label, heading or code, or a part of one that only one series has. Case and punctuation are ignored. */
  column?: string;
  /** Conditions on the rows of a long table, each as `COLUMN=VALUE`. */
  where?: readonly string[];
  decimal?: "point" | "comma";
}

export interface ReadOptions extends Selection {
  /** Without `column`, a series headed with this id is read even when the file has others. */
  wanted?: SeriesId;
  /** Conditions for several files at once. One whose column this file lacks gets a warning, not an error. */
  sharedWhere?: readonly string[];
  /** Whether the series is a rate, which may cross zero and so change by any factor. */
  isRate?: boolean;
  /** How the user names a column, for messages. */
  columnOption?: string;
}

function noSeries(sheets: Sheet[], fileName: string): Error {
  const rows = sheets.flatMap((sheet) => sheet.rows.slice(0, 500));
  const dated = rows.filter(({ cells }) => cells.some(isDateLike));
  const numbered = rows.filter(({ cells }) => cells.some(isNumberLike));
  const isUndated = numbered.length > 2 * dated.length || numbered.length > rows.length / 2;
  const row = (isUndated ? numbered : dated).at(1);
  const text = row?.cells.find((cell) => cell && (isUndated || !isDateLike(cell)));
  const example =
    row && text ? ` On line ${row.line}, ${quoted(text)} is not ${isUndated ? "a date" : "a number"}.` : "";
  return inputError(
    `${fileName} has no rows with a date and a number.${example} Give it a column of dates such as 1962-01-02 and one of values.`,
  );
}

export async function candidatesIn(
  bytes: Uint8Array,
  fileName: string,
  { where = [], sharedWhere = [] }: ReadOptions,
): Promise<Candidate[]> {
  const sheets = await readSheets(bytes, fileName);
  const all = findCandidates(sheets, fileName, { where, sharedWhere });
  if (withoutMinor(all).length > 0) return all;
  const conditions = [...sharedWhere, ...where];
  throw conditions.length > 0 && findCandidates(sheets, fileName).length > 0
    ? inputError(`${fileName} has no values where ${conditions.join(" and ")}.`)
    : noSeries(sheets, fileName);
}

function readCandidate(candidate: Candidate, { decimal, wanted, isRate }: ReadOptions): Series {
  const identity = identityOf(candidate);
  const isSmall =
    isRate || (wanted ?? identity) !== undefined || /\b(?:CPI|HICP|IPC|VPI)/i.test(candidate.label);
  return { ...readObservations(candidate, { mark: decimal, isSmall }), identity };
}

/** The series, or the reason for which it cannot be read. */
export function tryCandidate(candidate: Candidate, options: ReadOptions): Series | CarryoverError {
  try {
    return readCandidate(candidate, options);
  } catch (error) {
    if (error instanceof CarryoverError) return error;
    throw error;
  }
}

/** The candidate that the options single out, if they do. Later sheets that merely repeat the first do not count. */
export function choose(all: Candidate[], fileName: string, options: ReadOptions): Candidate | undefined {
  const { column, wanted, columnOption = "--column" } = options;
  if (column !== undefined) return chooseByName(all, column, fileName);
  const bearers = wanted ? bearingId(withoutMinor(all), wanted) : [];
  const [first, ...rest] = bearers.length > 0 ? bearers : withoutMinor(all);
  if (rest.length === 0) return first;
  if (new Set([first, ...rest].map(({ table }) => table.sheet)).size <= rest.length) return undefined;
  const series = tryCandidate(first, options);
  if (series instanceof CarryoverError) return undefined;
  const known = new Map(series.dates.map((date, at) => [date, series.values[at]]));
  const repeats = (other: Candidate): boolean => {
    const copy = tryCandidate(other, options);
    if (copy instanceof CarryoverError) return false;
    const shared = [...copy.dates.keys()].filter((at) => known.has(copy.dates[at]));
    return shared.length > 0 && shared.every((at) => known.get(copy.dates[at]) === copy.values[at]);
  };
  if (!rest.every(repeats)) return undefined;
  const copies = rest.map(({ table }) => `"${table.sheet.name}"`).join(", ");
  const warning = `Read ${series.source}. The series is also in ${copies}; to read it there, name it with ${columnOption}.`;
  return { ...first, warnings: [...first.warnings, warning] };
}

/** Reads the chosen series, and warns of values that are out by a factor of about ten or more. */
export function readChosen(chosen: Candidate, options: ReadOptions): Series {
  const series = readCandidate(chosen, options);
  // A yield or the CPI is held to a much finer tolerance later.
  if (!options.wanted && !options.isRate)
    series.warnings.push(...jumpWarnings(series, findJumps(series, priceTolerance(series, 5))));
  return series;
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
  const all = await candidatesIn(bytes, fileName, options);
  const chosen = choose(all, fileName, options);
  if (!chosen) throw severalSeries(withoutMinor(all), fileName, options.columnOption ?? "--column");
  return readChosen(chosen, options);
}

/** The series of the replication that a file holds under their FRED ids. */
export async function seriesIn(bytes: Uint8Array, fileName: string): Promise<SeriesId[]> {
  const all = findCandidates(await readSheets(bytes, fileName), fileName);
  return seriesIds.filter((id) => bearingId(all, id).length > 0);
}
