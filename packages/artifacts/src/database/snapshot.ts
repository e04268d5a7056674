import { constants, copyFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { codeOf } from "../files/read.ts";
import { firstColumn, identifier, withConnection } from "./connection.ts";
import { metadata } from "./format.ts";

/** DuckDB could not open the file. */
export class UnreadableDatabase extends Error {}

/**
 * Opens a copy of a database, made in `folder`, read-only. A copy is free of the lock of whoever has the
 * original open. A write-ahead log beside it is applied if it fits, as it may belong to an earlier file.
 */
export async function withSnapshot<T>(
  path: string,
  folder: string,
  work: (connection: DuckDBConnection) => Promise<T>,
): Promise<T> {
  const copy = resolve(folder, "snapshot.duckdb");
  copyFileSync(path, copy, constants.COPYFILE_FICLONE);
  let hasLog = true;
  try {
    copyFileSync(`${path}.wal`, `${copy}.wal`);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
    hasLog = false;
  }
  const settings = { access_mode: "READ_ONLY", temp_directory: join(folder, "spill") };
  for (; ; hasLog = false) {
    let isOpen = false;
    try {
      return await withConnection(copy, settings, (connection) => {
        isOpen = true;
        return work(connection);
      });
    } catch (error) {
      if (isOpen || codeOf(error) !== "") throw error;
      if (!hasLog) throw new UnreadableDatabase((error as Error).message.replaceAll(copy, path));
      rmSync(`${copy}.wal`);
    }
  }
}

/** A value from the database's metadata, if it has any. */
export const metadataValue = (connection: DuckDBConnection, key: string): Promise<string | undefined> =>
  firstColumn(connection, `SELECT value FROM ${identifier(metadata.name)} WHERE key = '${key}'`).then(
    ([value]) => value,
    () => undefined,
  );

/** The tables, views, macros, sequences and types that someone made in the database. */
export function objectsIn(connection: DuckDBConnection): Promise<string[]> {
  const lists = ["table", "view", "function", "sequence", "type"].map(
    (kind) =>
      `SELECT if(schema_name = 'main', '', schema_name || '.') || ${kind}_name FROM duckdb_${kind}s()
       WHERE database_name = current_database() ${kind === "sequence" ? "" : "AND NOT internal"}`,
  );
  return firstColumn(connection, `${lists.join(" UNION ")} ORDER BY 1`);
}
