import { copyFileSync } from "node:fs";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { withLocalFolder } from "../files/temporary.ts";
import { identifier, literal, withConnection } from "./connection.ts";
import { batchesOf, type QueryValue } from "./values.ts";
import { type Facts, factPrefix, writerSettings } from "./write.ts";

export interface ParquetFiles {
  /** What each file records about itself, or undefined if it is damaged. */
  facts: (Facts | undefined)[];
  /** The rows of them all, which must have the same columns. */
  rowsBy(column: string): AsyncIterable<QueryValue[]>;
}

const source = (paths: string[]): string =>
  `read_parquet([${paths.map(literal).join(", ")}], hive_partitioning = false)`;

async function factsIn(connection: DuckDBConnection, path: string): Promise<Facts> {
  // Only reading every value shows damage in the middle of a file.
  await connection.run(`SELECT max(hash(whole_row)) FROM ${source([path])} whole_row`);
  const pairs = await connection.runAndReadAll(
    `SELECT substr(decode(key), ${factPrefix.length + 1}), decode(value) FROM parquet_kv_metadata(${literal(path)})
     WHERE starts_with(decode(key), ${literal(factPrefix)})`,
  );
  return Object.fromEntries(pairs.getRows());
}

/** Lends the contents of Parquet files. It reads copies, which nobody can replace between a check and the reading. */
export const withParquetFiles = <T>(paths: string[], work: (files: ParquetFiles) => Promise<T>): Promise<T> =>
  withLocalFolder((folder) => {
    const settings = { memory_limit: writerSettings.memory_limit, temp_directory: join(folder, "spill") };
    return withConnection(":memory:", settings, async (connection) => {
      const copies = paths.map((_, at) => join(folder, `${at}.parquet`));
      const facts: ParquetFiles["facts"] = [];
      for (const [at, copy] of copies.entries()) {
        copyFileSync(paths[at], copy);
        facts.push(await factsIn(connection, copy).catch(() => undefined));
      }
      async function* rowsBy(column: string): AsyncGenerator<QueryValue[]> {
        const result = await connection.run(`FROM ${source(copies)} ORDER BY ${identifier(column)}`);
        for await (const rows of batchesOf(result)) yield* rows;
      }
      return work({ facts, rowsBy });
    });
  });
