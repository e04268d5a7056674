import { CarryoverError, inputError } from "@carryover/errors";
import { type Series, type SeriesId, seriesIds } from "../series.ts";
import { bearingId, chooseByName, identityOf, severalSeries } from "./choose.ts";
import { readSheets } from "./container.ts";
import { type Candidate, findCandidates } from "./layout.ts";
import { readObservations } from "./observations.ts";

export interface ReadOptions {
  /** A heading or code, or a part of one that only one series has. Case and punctuation are ignored. */
  column?: string;
  /** Without `column`, a column headed with this id is read even when the file has others. */
  wanted?: SeriesId;
  /** How the user names a column, for messages. */
  columnOption?: string;
}

const candidatesIn = async (bytes: Uint8Array, fileName: string): Promise<Candidate[]> =>
  (await readSheets(bytes, fileName)).flatMap(findCandidates);

/** Whether a column is another copy of a series: they overlap, and agree wherever they do. */
function repeats(series: Series, other: Candidate): boolean {
  const known = new Map(series.dates.map((date, at) => [date, series.values[at]]));
  try {
    const { dates, values } = readObservations(other, false);
    const shared = [...dates.keys()].filter((at) => known.has(dates[at]));
    return shared.length > 0 && shared.every((at) => known.get(dates[at]) === values[at]);
  } catch (error) {
    if (error instanceof CarryoverError) return false;
    throw error;
  }
}

/**
 * Reads one time series from delimited text, a workbook or a zip of them.
 *
 * @param fileName is only used in messages.
 * @example await readSeries(bytes, "CMO-Historical-Data-Monthly.xlsx", { column: "copper" })
 */
export async function readSeries(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<Series> {
  const { column, wanted, columnOption = "--column" } = options;
  const all = await candidatesIn(bytes, fileName);
  if (all.length === 0) {
    throw inputError(
      `${fileName} has no rows with a date and a number. Give it a column of dates such as 1962-01-02 and one of values.`,
    );
  }
  const read = (candidate: Candidate): Series => ({
    ...readObservations(candidate, wanted !== undefined),
    identity: identityOf(candidate, all),
  });
  if (column !== undefined) return read(chooseByName(all, column, fileName));
  const bearers = wanted ? bearingId(all, wanted) : [];
  const [first, ...rest] = bearers.length > 0 ? bearers : all;
  if (rest.length === 0) return read(first);
  if (new Set([first, ...rest].map(({ layout }) => layout)).size > rest.length) {
    const series = read(first);
    if (rest.every((other) => repeats(series, other))) {
      const copies = rest.map(({ layout }) => `"${layout.sheet.name}"`).join(", ");
      series.warnings.push(
        `Read ${series.source}. The series is also in ${copies}; to read it there, name it with ${columnOption}.`,
      );
      return series;
    }
  }
  throw severalSeries(all, fileName, columnOption);
}

/** The series of the replication that a file holds under their FRED ids. */
export async function seriesIn(bytes: Uint8Array, fileName: string): Promise<SeriesId[]> {
  const all = await candidatesIn(bytes, fileName);
  return seriesIds.filter((id) => bearingId(all, id).length > 0);
}
