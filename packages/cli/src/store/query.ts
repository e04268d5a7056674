import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { databaseFile, queryDatabase, queryToParquet } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import { note, printJson } from "../terminal.ts";
import { formats } from "./formats.ts";

interface Options {
  out: string;
  database?: string;
  format?: keyof typeof formats;
  csv?: boolean;
  json?: boolean;
  parquet?: string;
}

function checkTarget(parquet: string, database: string): void {
  const [target, source] = [parquet, database].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  if (parquet === "" || target?.isFile() === false) {
    throw inputError(`--parquet needs the name of a file; got "${parquet}".`);
  }
  if (target && target.ino === source?.ino && target.dev === source.dev) {
    throw inputError(`--parquet would overwrite the database ${database}. Name another file.`);
  }
}

export async function query(sql: string, options: Options): Promise<void> {
  const { out, csv, json, parquet } = options;
  const usual = join(out, databaseFile);
  const database =
    options.database ?? [usual, join(out, "sweep.duckdb")].find((path) => existsSync(path)) ?? usual;
  const { format = json ? "json" : csv ? "csv" : "table" } = options;
  if (parquet !== undefined) {
    if (format === "csv") throw inputError("Give either --parquet or --csv.");
    checkTarget(parquet, database);
    const rows = await queryToParquet(database, sql, parquet);
    if (format === "json") printJson({ file: parquet, rows });
    else note(`Wrote ${rows} ${rows === 1 ? "row" : "rows"} to ${parquet}.`);
    return;
  }
  await queryDatabase(database, sql, async (result) => {
    for await (const text of formats[format](result)) {
      if (!process.stdout.write(text)) await once(process.stdout, "drain");
    }
  });
}
