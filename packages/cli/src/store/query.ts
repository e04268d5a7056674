import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  databaseFile,
  queryDatabase,
  queryToParquet,
  requireFolder,
  saveFiles,
  standInFor,
} from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import type { QueryFlags } from "../commands/store.ts";
import { noneLeft } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { note, printJson, warn } from "../terminal.ts";
import { formats } from "./formats.ts";

const isParquetName = (path: string): boolean => /\.parquet$/i.test(path);

function isParquet(path: string): boolean {
  const [start, descriptor] = [Buffer.alloc(4), openSync(path, "r")];
  readSync(descriptor, start);
  closeSync(descriptor);
  return start.toString() === "PAR1";
}

function checkTarget(parquet: string, database: string): void {
  const [target, source] = [parquet, database].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  if (parquet === "" || target?.isFile() === false)
    throw inputError(`--parquet needs the name of a file; got "${parquet}".`);
  if (target && target.ino === source?.ino && target.dev === source.dev)
    throw inputError(`--parquet would overwrite the database ${database}. Name another file.`);
  if (target?.size && !isParquetName(parquet) && !isParquet(parquet))
    throw inputError(
      `--parquet would overwrite ${parquet}, which is no Parquet file. Give a name that ends in .parquet.`,
    );
}

/** The database that was named, or else the folder's newest. */
function databaseFor(out: string, database: string | undefined): string {
  const usual = join(out, databaseFile);
  const path = database ?? [usual, join(out, "sweep.duckdb")].find((other) => existsSync(other)) ?? usual;
  const standIn = standInFor(path);
  if (standIn === path || !existsSync(standIn)) return path;
  const read = database ?? standIn;
  warn([
    `${path} was open in another program during the last run, whose results went to ${standIn}. This query reads ${read}. Close that program, and repeat the run.`,
  ]);
  return read;
}

export async function query(sql: string, flags: QueryFlags): Promise<void> {
  const {
    out,
    database: given,
    parquet,
    csv,
    json,
    format = json ? "json" : csv ? "csv" : "table",
    ...rest
  } = flags;
  noneLeft(rest);
  const database = databaseFor(out, given);
  if (parquet !== undefined) {
    if (format === "csv") throw inputError("Give either --parquet or --csv.");
    checkTarget(parquet, database);
    requireFolder(dirname(parquet));
    const path = basename(parquet);
    const [rows, warnings] = await working("Running the query", () =>
      queryToParquet(database, sql, async (copyOf, count) => {
        const named = isParquetName(path) ? path : undefined;
        return [
          count,
          await saveFiles(dirname(parquet), [{ path, contents: { copyOf } }], { named }),
        ] as const;
      }),
    );
    warn(warnings);
    if (format === "json") printJson({ file: parquet, rows });
    else note(`Wrote ${rows} ${rows === 1 ? "row" : "rows"} to ${parquet}.`);
    return;
  }
  await working("Running the query", (finish) =>
    queryDatabase(database, sql, async (result) => {
      finish();
      for await (const text of formats[format](result)) {
        const failure = await new Promise((done) => process.stdout.write(text, done));
        if (failure) break;
      }
    }),
  );
}
