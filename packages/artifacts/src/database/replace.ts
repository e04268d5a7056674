import { existsSync, renameSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { codeOf } from "../files/read.ts";
import { setAside } from "../files/set-aside.ts";
import { withTemporaryFolder } from "../files/temporary.ts";
import { listed } from "../run/changes.ts";
import { firstColumn, identifier, literal, withConnection } from "./connection.ts";
import { metadata } from "./format.ts";
import { metadataValue, objectsIn, UnreadableDatabase, withSnapshot } from "./snapshot.ts";

interface Findings {
  /** Why the old file must not be overwritten, if there is a reason. */
  concern?: string;
  /** Whether it holds every table of the new file, unchanged. */
  isCurrent: boolean;
}

/** Whether the tables `names` of the attached database `fresh` are in the open one too, unchanged. */
async function holdsAll(connection: DuckDBConnection, names: string[]): Promise<boolean> {
  const layout = `SELECT t.table_name, t.comment, c.column_name, c.data_type, c.comment
    FROM duckdb_tables() t JOIN duckdb_columns() c USING (database_name, table_oid) WHERE database_name =`;
  const differences = names
    .map(identifier)
    .flatMap((name) => [
      `FROM ${name} EXCEPT ALL FROM fresh.main.${name}`,
      `FROM fresh.main.${name} EXCEPT ALL FROM ${name}`,
    ]);
  for (const sql of [`${layout} 'fresh' EXCEPT ${layout} current_database()`, ...differences]) {
    // A table that is gone, reshaped or unreadable is a difference too.
    const rows = await firstColumn(connection, `SELECT 1 FROM (${sql}) LIMIT 1`).catch(() => ["failed"]);
    if (rows.length > 0) return false;
  }
  return true;
}

/** What the user added. If the list of our tables is damaged, the names of the new ones stand in for it. */
async function additionsIn(connection: DuckDBConnection, names: string[]): Promise<string[]> {
  const objects = await objectsIn(connection);
  if (!objects.includes(metadata.name)) return objects;
  const ours = (await metadataValue(connection, "tables")) ?? JSON.stringify(names);
  return objects.filter((name) => name !== metadata.name && !ours.includes(JSON.stringify(name)));
}

const isOpenForWriting = (path: string): Promise<boolean> =>
  withConnection(resolve(path), { access_mode: "READ_ONLY" }, async () => false).catch((error: Error) =>
    /Could not set lock/.test(error.message),
  );

async function inspect(path: string, fresh: string): Promise<Findings> {
  const examine = async (connection: DuckDBConnection): Promise<Findings> => {
    await connection.run(`ATTACH ${literal(resolve(fresh))} AS fresh (READ_ONLY, TYPE duckdb)`);
    const names = await firstColumn(
      connection,
      "SELECT table_name FROM duckdb_tables() WHERE database_name = 'fresh'",
    );
    const added = await additionsIn(connection, names);
    let concern = added.length > 0 ? `holds work of yours (${listed(added)})` : undefined;
    // What that program saves later goes to the old file, which must therefore keep a name.
    if (!concern && (await isOpenForWriting(path))) concern = "is open for writing in another program";
    return { concern, isCurrent: concern !== undefined && (await holdsAll(connection, names)) };
  };
  try {
    return await withTemporaryFolder(dirname(path), (folder) => withSnapshot(path, folder, examine));
  } catch (error) {
    if (codeOf(error) !== "") throw error;
    const isForeign = error instanceof UnreadableDatabase && /version number|encrypt/i.test(error.message);
    return {
      concern: isForeign ? "is in a format that this DuckDB cannot read" : undefined,
      isCurrent: false,
    };
  }
}

/**
 * Puts the database `fresh` in the place of `path`, losing nothing of the user's. An old file that they added
 * to or have open stays if its results are current (`isKept`), and is otherwise set aside. Its write-ahead log
 * never stays behind, as DuckDB would apply it to the new file.
 */
export async function replaceDatabase(
  path: string,
  fresh: string,
): Promise<{ isKept: boolean; warnings: string[] }> {
  const [folder, name] = [dirname(path), basename(path)];
  try {
    const { concern, isCurrent }: Findings = existsSync(path)
      ? await inspect(path, fresh)
      : { isCurrent: false };
    if (isCurrent) return { isKept: true, warnings: [] };
    const log = existsSync(`${path}.wal`) ? [`${name}.wal`] : [];
    const warnings: string[] = [];
    if (concern) {
      warnings.push(`The old ${name} ${concern}, so it was moved to ${setAside(folder, [name, ...log])}.`);
    } else if (log.length > 0) {
      warnings.push(`A leftover ${name}.wal was moved to ${setAside(folder, log)}.`);
    }
    renameSync(fresh, path);
    return { isKept: false, warnings };
  } catch (error) {
    // Windows cannot move a file that is open.
    if (process.platform !== "win32" || !["EBUSY", "EPERM"].includes(codeOf(error))) throw error;
    const other = path.replace(/(\.duckdb)?$/, ".new.duckdb");
    renameSync(fresh, other);
    const warning = `${path} is open in another program, so the results are in ${other}. Close it and run again.`;
    return { isKept: false, warnings: [warning] };
  }
}
