import { copyFileSync } from "node:fs";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { withLocalFolder } from "../files/temporary.ts";
import { identifier, literal, withConnection } from "./connection.ts";
import { batchesOf, type QueryValue } from "./values.ts";
import { type Facts, factPrefix, writerSettings } from "./write.ts";

/** A Parquet file that can be read to its end. */
export interface ParquetFile {
  path: string;
  /** What it records about itself. */
  facts: Facts;
  columns: string[];
}

export interface ParquetFiles {
  /** In the order of their paths, with undefined for one that is damaged. */
  files: (ParquetFile | undefined)[];
  /** Some columns of some of the files, sorted by the first column. A column that a file lacks is null in its rows. */
  rowsOf(files: ParquetFile[], columns: string[]): AsyncIterable<QueryValue[]>;
}

const source = (paths: string[]): string =>
  `read_parquet([${paths.map(literal).join(", ")}], hive_partitioning = false, union_by_name = true)`;

async function examine(connection: DuckDBConnection, path: string): Promise<ParquetFile> {
  // Only reading every value shows damage in the middle of a file.
  await connection.run(`SELECT max(hash(whole_row)) FROM ${source([path])} whole_row`);
  const pairs = await connection.runAndReadAll(
    `SELECT substr(decode(key), ${factPrefix.length + 1}), decode(value) FROM parquet_kv_metadata(${literal(path)})
     WHERE starts_with(decode(key), ${literal(factPrefix)})`,
  );
  const columns = (await connection.run(`FROM ${source([path])} LIMIT 0`)).columnNames();
  return { path, facts: Object.fromEntries(pairs.getRows()), columns };
}

/** Lends the contents of Parquet files. It reads copies, which nobody can replace between a check and the reading. */
export const withParquetFiles = <T>(paths: string[], work: (files: ParquetFiles) => Promise<T>): Promise<T> =>
  withLocalFolder((folder) => {
    const settings = { memory_limit: writerSettings.memory_limit, temp_directory: join(folder, "spill") };
    return withConnection(":memory:", settings, async (connection) => {
      const files: ParquetFiles["files"] = [];
      for (const [at, path] of paths.entries()) {
        const copy = join(folder, `${at}.parquet`);
        copyFileSync(path, copy);
        files.push(await examine(connection, copy).catch(() => undefined));
      }
      async function* rowsOf(chosen: ParquetFile[], columns: string[]): AsyncGenerator<QueryValue[]> {
        const selected = columns.map((name) =>
          chosen.some((file) => file.columns.includes(name)) ? identifier(name) : "NULL",
        );
        const result = await connection.run(
          `SELECT ${selected.join(", ")} FROM ${source(chosen.map(({ path }) => path))} ORDER BY 1`,
        );
        for await (const rows of batchesOf(result)) yield* rows;
      }
      return work({ files, rowsOf });
    });
  });
