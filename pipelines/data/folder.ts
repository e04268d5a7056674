import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { installation, type Stage } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import {
  findSeriesFiles,
  type ReadOptions,
  type SeriesFiles,
  type SeriesId,
  seriesIds,
} from "@carryover/ingest";

/** Where `carryover fetch` writes, and where raw files are looked for, under the current folder. */
export const defaultDataFolder: string = join("data", "raw");

export interface DataOptions {
  /** The folder or zip named by `--data`. */
  data?: string;
  /** How to read each series' file. */
  selections?: Partial<Record<SeriesId, ReadOptions>>;
  cwd?: string;
}

const required = ["DGS1", "CPIAUCNS"] as const;

/** The files of the series in a folder or zip, which must have those that are `needed`. */
export async function findDataFiles(
  folder: string,
  needed: readonly SeriesId[] = required,
): Promise<SeriesFiles> {
  const remedy = "Name a folder with DGS1.csv and CPIAUCNS.csv, or download them with carryover fetch.";
  if (!existsSync(folder)) throw inputError(`The data folder ${folder} does not exist. ${remedy}`);
  const files = await findSeriesFiles(folder);
  const missing = needed.filter((id) => !files[id]).map((id) => `${id}.*`);
  if (missing.length > 0) throw inputError(`${folder} has no ${missing.join(" and no ")}. ${remedy}`);
  return files;
}

/** The raw files to start from: those of `data`, else those of data/raw if it has them, else none. */
export async function rawFiles(
  { data, cwd = "." }: DataOptions,
  needed?: readonly SeriesId[],
): Promise<SeriesFiles | undefined> {
  if (data !== undefined) return findDataFiles(resolve(cwd, data), needed);
  const folder = resolve(cwd, defaultDataFolder);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return undefined;
  const files = await findSeriesFiles(folder);
  return (needed ?? required).every((id) => files[id]) ? files : undefined;
}

/** A warning if data/raw holds some of the series, and is passed over for lack of the others. */
export async function unusedRawWarnings(options: DataOptions): Promise<string[]> {
  const found = options.data === undefined ? ((await rawFiles(options, [])) ?? {}) : {};
  const missing = required.filter((id) => !found[id]).map((id) => `${id}.*`);
  if (missing.length === 0 || seriesIds.every((id) => !found[id])) return [];
  return [
    `${defaultDataFolder} has no ${missing.join(" and no ")}, so the shipped table is used instead of its files.`,
  ];
}

/** The paths of the quarterly table that ships with the package, and of its provenance. */
export function shippedFiles(): { table: string; provenance: string } {
  const folder = join(installation().root, "data");
  return { table: join(folder, "quarterly.csv"), provenance: join(folder, "provenance.json") };
}

/** The stages `read:DGS1`, `read:TB3MS` and `read:CPIAUCNS`. Raw files without TB3MS give no stage for it. */
export async function readStages(options: DataOptions = {}): Promise<Stage[]> {
  const files = await rawFiles(options);
  const given = (series: SeriesId) =>
    Object.entries(options.selections?.[series] ?? {}).filter(([, value]) => value !== undefined);
  if (!files && seriesIds.some((series) => given(series).length > 0)) {
    throw inputError(
      "An option says how to read a file, but there is none to read. Name the folder with --data.",
    );
  }
  return seriesIds.flatMap((series): Stage[] => {
    const name = `read:${series}`;
    if (!files) return [{ name, task: "read-shipped", parameters: { series }, sources: shippedFiles() }];
    const file = files[series];
    if (!file) return [];
    const parameters = { series, fileName: basename(file), ...Object.fromEntries(given(series)) };
    return [{ name, task: "read-series", parameters, sources: { file } }];
  });
}
