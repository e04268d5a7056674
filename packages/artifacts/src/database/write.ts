import { resolve } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { installation } from "../installation.ts";
import { checksumOf } from "./checksum.ts";
import { identifier, literal, withConnection } from "./connection.ts";
import { databaseFormat, metadata } from "./format.ts";
import { type Batches, type Layout, loadTables } from "./load.ts";

export const writerSettings = {
  // Rows go on to the disk, so memory does not grow with them.
  memory_limit: "128MB",
  // Small blocks keep small tables small.
  default_block_size: "16384",
  // The first version whose write-ahead logs name their file. A session that outlives the file it opened
  // goes on writing a log under the old name, and an earlier version would apply it to the new results.
  storage_compatibility_version: "v1.4.0",
};

/** What a Parquet file says about itself, by key. In its metadata each key has the prefix. */
export type Facts = Record<string, string>;
export const factPrefix = "carryover_";

/** Copies a table to a Parquet file, with any descriptions and facts in the file's metadata. */
export async function exportParquet(
  connection: DuckDBConnection,
  { name, description, columns }: Layout,
  path: string,
  facts: Facts = {},
): Promise<void> {
  const descriptions = JSON.stringify(Object.fromEntries(columns.map((c) => [c.name, c.description])));
  const pairs = Object.entries({
    format_version: String(databaseFormat),
    description,
    columns: descriptions,
    ...facts,
  });
  const notes = pairs.map(([key, value]) => `${literal(factPrefix + key)}: ${literal(value)}`).join(", ");
  await connection.run(
    `COPY ${identifier(name)} TO ${literal(path)} (FORMAT parquet, KV_METADATA {${notes}})`,
  );
}

/**
 * Builds a database, holding one batch at a time, and a Parquet file of each table that `parquet` gives a path. The
 * paths must be new, and in a folder from `withLocalFolder`.
 */
export function buildDatabase(
  path: string,
  batches: Batches,
  parquet: Record<string, string> = {},
  parquetFacts?: Facts,
): Promise<void> {
  return withConnection(resolve(path), writerSettings, async (connection) => {
    const layouts = await loadTables(connection, batches);
    const names = layouts.map(({ name }) => name);
    const facts = {
      format_version: String(databaseFormat),
      carryover_version: installation().version,
      tables: JSON.stringify(names),
      checksum: await checksumOf(connection, names),
    };
    await loadTables(connection, [
      metadata.fromColumns({ key: Object.keys(facts), value: Object.values(facts) }),
    ]);
    // Closing would write the file too, but would not report a full disk.
    await connection.run("CHECKPOINT");
    for (const [name, target] of Object.entries(parquet)) {
      const layout = layouts.find((other) => other.name === name);
      if (!layout) throw new Error(`There is no table ${name} to write to ${target}.`);
      await exportParquet(connection, layout, target, parquetFacts);
    }
  });
}
