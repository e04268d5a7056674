import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CarryoverError, computationError, inputError } from "@carryover/errors";
import { isIsoDate } from "../calendar.ts";
import { readInputFile } from "../input-file.ts";
import { checkSeries } from "../rates/plausibility.ts";
import { readSeries } from "../read/read-series.ts";
import { type Series, type SeriesId, seriesIds } from "../series.ts";
import { findSeriesFiles, type SeriesFiles } from "../series-files.ts";
import { sha256 } from "../sha256.ts";
import { type Changes, changesBetween, extentOf, isShorter } from "./changes.ts";
import { type Connection, fredAccess, fredNotice, orByHand } from "./connection.ts";
import { downloadSeries } from "./download.ts";
import type { Environment } from "./proxy.ts";
import { recordName, recordVersion } from "./record.ts";

export interface FetchOptions extends Partial<Pick<Connection, "timeout" | "progress" | "wait">> {
  folder: string;
  /** Holds `FRED_API_KEY`, and perhaps `CARRYOVER_FRED_URL` and the variables that name a proxy. */
  env: Environment;
  /** YYYY-MM-DD: the data as they were known on that day. */
  vintage?: string;
}

interface SavedSeries {
  series: SeriesId;
  file: string;
  observations: number;
  firstDate: string;
  lastDate: string;
  sha256: string;
}

export type FetchedSeries = SavedSeries & Changes;

async function filesAlreadyIn(folder: string): Promise<SeriesFiles> {
  if (!existsSync(folder)) return {};
  if (!statSync(folder).isDirectory()) throw inputError(`${folder} is a file. Name a folder with --data.`);
  return findSeriesFiles(folder);
}

/** The name to save under. A second file for the same series would make the folder ambiguous. */
function fileNameFor(id: SeriesId, existing?: string): string {
  const name = basename(existing ?? "");
  if (!name.toUpperCase().startsWith(`${id}.`)) return `${id}.csv`;
  if (name.toUpperCase() === `${id}.CSV`) return name;
  throw inputError(`${existing} is in the way of ${id}.csv. Move it, or name another folder with --data.`);
}

/** The series in a file, or the reason why it holds no good data. */
async function goodData(bytes: Uint8Array, fileName: string, id: SeriesId): Promise<Series | string> {
  try {
    const series = await readSeries(bytes, fileName, { wanted: id });
    checkSeries(series, id);
    return series;
  } catch (error) {
    if (error instanceof CarryoverError) return error.message;
    throw error;
  }
}

async function soundDownload(
  connection: Connection,
  id: SeriesId,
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

/** Downloads DGS1, TB3MS and CPIAUCNS, and compares them with those in a folder. All three must be sound. */
export async function fetchSeries(options: FetchOptions): Promise<Download> {
  const {
    folder,
    vintage,
    timeout = 30,
    progress = () => {},
    wait = (seconds) => sleep(seconds * 1000),
  } = options;
  if (vintage !== undefined && !isIsoDate(vintage)) {
    throw inputError(`--vintage must be a date such as 2024-11-30; got ${JSON.stringify(vintage)}.`);
  }
  const connection = { ...(await orByHand(folder, () => fredAccess(options.env))), timeout, progress, wait };
  const existing = await filesAlreadyIn(folder);
  const names = seriesIds.map((id) => fileNameFor(id, existing[id]));
  progress(fredNotice);

  const files: Record<string, string> = {};
  const warnings: string[] = [];
  const fetched: [SavedSeries, Changes][] = [];
  for (const [at, id] of seriesIds.entries()) {
    progress(`Downloading ${id}`);
    const [text, fresh] = await orByHand(folder, () => soundDownload(connection, id, vintage));
    const path = existing[id];
    const found = path === undefined ? undefined : await goodData(readInputFile(path), path, id);
    if (typeof found === "string")
      warnings.push(`${path} is unreadable, so nothing is compared with it. ${found}`);
    const old = typeof found === "string" ? undefined : found;
    if (old && isShorter(fresh, old)) {
      throw computationError(
        `The download of ${id} is shorter than ${path}: ${extentOf(fresh)}, against ${extentOf(old)}. No file was changed. To keep it anyway, fetch into another folder with --data.`,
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
  const record = { version: recordVersion, notice: fredNotice, vintage: vintage ?? null, series };
  files[recordName] = `${JSON.stringify(record, null, 2)}\n`;
  return { series: fetched.map(([saved, changes]) => ({ ...saved, ...changes })), files, warnings };
}
