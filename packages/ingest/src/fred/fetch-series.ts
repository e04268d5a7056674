import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CarryoverError, computationError, inputError, message, option } from "@carryover/errors";
import { isIsoDate } from "../calendar.ts";
import { readInputFile } from "../input-file.ts";
import { checkSeries } from "../rates/plausibility.ts";
import { readSeries } from "../read/read-series.ts";
import { type Series, seriesIds } from "../series.ts";
import { filesNamedAfter, findSeriesFiles } from "../series-files.ts";
import { sha256 } from "../sha256.ts";
import { type Changes, changesBetween, extentOf, isShorter } from "./changes.ts";
import { type Connection, fredAccess, fredNotice, orByHand } from "./connection.ts";
import { downloadSeries } from "./download.ts";
import type { Environment } from "./proxy.ts";
import { recordName, recordWith, type SavedSeries } from "./record.ts";

export interface FetchOptions extends Partial<Pick<Connection, "timeout" | "progress" | "wait">> {
  folder: string;
  /** Holds `FRED_API_KEY`, and perhaps `CARRYOVER_FRED_URL` and the variables that name a proxy. */
  env: Environment;
  /** FRED's ids. Default: the three series of the real rate. */
  series?: readonly string[];
  /** YYYY-MM-DD: the data as they were known on that day. */
  vintage?: string;
}

export type FetchedSeries = SavedSeries & Changes;

/** FRED's ids are letters, digits and underscores, which also makes them safe as the names of files. */
function checkedIds(given: readonly string[]): string[] {
  const wrong = given.find((id) => !/^[a-z\d]\w{0,99}$/i.test(id.trim()));
  if (wrong !== undefined) {
    throw inputError(
      message`${option("series")} takes one FRED id, such as PMAIZMTUSDM; got ${JSON.stringify(wrong)}. A series' id ends its address on fred.stlouisfed.org.`,
    );
  }
  return [...new Set(given.map((id) => id.trim().toUpperCase()))];
}

/** For each id, the file in the folder that holds it already. */
async function filesAlreadyIn(folder: string, ids: string[]): Promise<(string | undefined)[]> {
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory())
    throw inputError(message`${folder} is a file. Name a folder with ${option("data")}.`);
  const ofRate: Partial<Record<string, string>> = await findSeriesFiles(folder);
  return ids.map((id) => ofRate[id] ?? filesNamedAfter(folder, id)[0]);
}

/** The name to save under. A second file for the same series would make the folder ambiguous. */
function fileNameFor(id: string, existing?: string): string {
  if (existing === undefined) return `${id}.csv`;
  const name = basename(existing);
  if (!name.toUpperCase().startsWith(`${id}.`)) return `${id}.csv`;
  if (name.toUpperCase() === `${id}.CSV`) return name;
  throw inputError(
    message`${existing} is in the way of ${id}.csv. Move it, or name another folder with ${option("data")}.`,
  );
}

/** The series in a file, or the reason why it holds no good data. */
async function goodData(bytes: Uint8Array, fileName: string, id: string): Promise<Series | string> {
  try {
    const known = seriesIds.find((own) => own === id);
    const series = await readSeries(bytes, fileName, { wanted: known });
    if (known) checkSeries(series, known);
    return series;
  } catch (error) {
    if (error instanceof CarryoverError) return error.message;
    throw error;
  }
}

async function soundDownload(
  connection: Connection,
  id: string,
  vintage?: string,
): Promise<[string, Series]> {
  const text = await downloadSeries(connection, id, vintage);
  const fresh = await goodData(Buffer.from(text), `the download of ${id}`, id);
  if (typeof fresh === "string")
    throw computationError(`No file was changed, because of a fault in ${fresh}`);
  return [text, fresh];
}

export interface Download {
  series: FetchedSeries[];
  /** The text of each file that the folder should then hold, by name. */
  files: Record<string, string>;
  warnings: string[];
}

/** Downloads some series, and compares them with those in a folder. All of them must be sound. */
export async function fetchSeries(options: FetchOptions): Promise<Download> {
  const {
    folder,
    vintage,
    timeout = 30,
    progress = () => {},
    wait = (seconds) => sleep(seconds * 1000),
  } = options;
  if (vintage !== undefined && !isIsoDate(vintage)) {
    throw inputError(
      message`${option("vintage")} must be a date such as 2024-11-30; got ${JSON.stringify(vintage)}.`,
    );
  }
  const ids = checkedIds(options.series ?? seriesIds);
  const connection = {
    ...(await orByHand(folder, ids, () => fredAccess(options.env))),
    timeout,
    progress,
    wait,
  };
  const existing = await filesAlreadyIn(folder, ids);
  const names = ids.map((id, at) => fileNameFor(id, existing[at]));
  progress(fredNotice);

  const files: Record<string, string> = {};
  const warnings: string[] = [];
  const fetched: [SavedSeries, Changes][] = [];
  for (const [at, id] of ids.entries()) {
    progress(`Downloading ${id}`);
    const [text, fresh] = await orByHand(folder, ids, () => soundDownload(connection, id, vintage));
    const path = existing[at];
    const found = path === undefined ? undefined : await goodData(readInputFile(path), path, id);
    if (typeof found === "string")
      warnings.push(`${path} is unreadable, so nothing is compared with it. ${found}`);
    const old = typeof found === "string" ? undefined : found;
    if (path && old && isShorter(fresh, old)) {
      throw computationError(
        message`The download of ${id} is shorter than ${path}: ${extentOf(fresh)}, against ${extentOf(old)}. No file was changed. To keep it anyway, fetch into another folder with ${option("data")}.`,
      );
    }
    files[names[at]] = text;
    const { dates } = fresh;
    const extent = { observations: dates.length, firstDate: dates[0], lastDate: dates[dates.length - 1] };
    fetched.push([
      { series: id, file: names[at], ...extent, sha256: sha256(text) },
      changesBetween(old, fresh),
    ]);
  }
  const series = fetched.map(([saved]) => saved);
  files[recordName] = recordWith(folder, series, vintage ?? null);
  return { series: fetched.map(([saved, changes]) => ({ ...saved, ...changes })), files, warnings };
}
