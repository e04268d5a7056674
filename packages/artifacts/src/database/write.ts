import { renameSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { withFolderLock } from "../files/folder-lock.ts";
import { withTemporaryFolder } from "../files/temporary.ts";
import { installation } from "../installation.ts";
import { identifier, literal, withConnection } from "./connection.ts";
import { databaseFormat, metadata } from "./format.ts";
import { type Batches, type Layout, loadTables } from "./load.ts";
import { replaceDatabase } from "./replace.ts";

export const writerSettings = {
  // Rows go on to the disk, so memory does not grow with them.
  memory_limit: "128MB",
  // Small blocks keep small tables small.
  default_block_size: "16384",
  // The first version whose write-ahead logs name their file. A session that outlives the file it opened
  // goes on writing a log under the old name, and an earlier version would apply it to the new results.
  storage_compatibility_version: "v1.4.0",
};

/** Copies a table to a Parquet file, whole or not at all, with any descriptions in the file's metadata. */
export async function exportParquet(
  connection: DuckDBConnection,
  { name, description, columns }: Layout,
  path: string,
): Promise<void> {
  const descriptions = JSON.stringify(Object.fromEntries(columns.map((c) => [c.name, c.description])));
  const pairs = Object.entries({
    format_version: String(databaseFormat),
    description,
    columns: descriptions,
  });
  const notes = pairs.map(([key, value]) => `${literal(`carryover_${key}`)}: ${literal(value)}`).join(", ");
  await withTemporaryFolder(dirname(resolve(path)), async (folder) => {
    const temporary = join(folder, "table.parquet");
    await connection.run(
      `COPY ${identifier(name)} TO ${literal(temporary)} (FORMAT parquet, KV_METADATA {${notes}})`,
    );
    renameSync(temporary, path);
  });
}

/** Builds a database at a new, private path. */
export function buildDatabase(
  path: string,
  batches: Batches,
  parquet: Record<string, string> = {},
): Promise<void> {
  return withConnection(resolve(path), writerSettings, async (connection) => {
    const layouts = await loadTables(connection, batches);
    const facts = metadata.fromColumns({
      key: ["format_version", "carryover_version", "tables"],
      value: [
        String(databaseFormat),
        installation().version,
        JSON.stringify(layouts.map(({ name }) => name)),
      ],
    });
    await loadTables(connection, [facts]);
    // Closing would write the file too, but would not report a full disk.
    await connection.run("CHECKPOINT");
    for (const [name, target] of Object.entries(parquet)) {
      const layout = layouts.find((other) => other.name === name);
      if (!layout) throw new Error(`There is no table ${name} to write to ${target}.`);
      await exportParquet(connection, layout, target);
    }
  });
}

export interface DatabaseOptions {
  /** Also write these tables as Parquet: the path of each, by table name. */
  parquet?: Record<string, string>;
}

/**
 * Writes tables to a DuckDB file, whole or not at all, holding one batch at a time. An earlier file with the
 * user's own work in it is set aside, which the returned warnings say.
 */
export function writeDatabase(
  path: string,
  batches: Batches,
  { parquet }: DatabaseOptions = {},
): Promise<{ warnings: string[] }> {
  return withTemporaryFolder(dirname(path), async (folder) => {
    const fresh = join(folder, "new.duckdb");
    await buildDatabase(fresh, batches, parquet);
    let outcome: { warnings: string[] } | undefined;
    await withFolderLock(dirname(path), async () => {
      outcome ??= await replaceDatabase(path, fresh);
    });
    return { warnings: outcome?.warnings ?? [] };
  });
}

/** Writes the batches of one table to a Parquet file, whole or not at all, holding one batch at a time. */
export function writeParquet(path: string, batches: Batches): Promise<void> {
  return withTemporaryFolder(dirname(resolve(path)), (folder) =>
    withConnection(join(folder, "rows.duckdb"), writerSettings, async (connection) => {
      const layouts = await loadTables(connection, batches);
      if (layouts.length !== 1) throw new Error(`A Parquet file holds one table; got ${layouts.length}.`);
      await exportParquet(connection, layouts[0], path);
    }),
  );
}
