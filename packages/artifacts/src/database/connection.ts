import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { CarryoverError } from "@carryover/errors";
import type * as DuckDB from "@duckdb/node-api";
import { asNativeWork } from "../files/native-work.ts";

/** Loaded on demand. `import` would first scan each of its CommonJS files for exports, which doubles the time. */
export const duckDb = (): typeof DuckDB => createRequire(import.meta.url)("@duckdb/node-api");

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const systemErrors: [RegExp, string][] = [
  [/No space left on device|not enough space on the disk/, "ENOSPC"],
  [/Dis[ck] quota exceeded/, "EDQUOT"],
  [/File too large/, "EFBIG"],
];

/** Databases are opened in private folders, where only the file system can refuse a lock. */
export class LockRefused extends CarryoverError {
  constructor() {
    super(
      "computation",
      `The temporary folder ${tmpdir()} has no file locks, which DuckDB needs. Set TMPDIR to a folder on a local disk.`,
    );
  }
}

/** Explains a disk without locks, and gives DuckDB's report of a full disk the code that Node would give it. */
function explained(error: unknown): unknown {
  if (!(error instanceof Error) || "code" in error) return error;
  if (error.message.startsWith("IO Error: Could not set lock")) return new LockRefused();
  const code = systemErrors.find(([pattern]) => pattern.test(error.message))?.[1];
  return code ? Object.assign(error, { code }) : error;
}

async function connected<T>(
  path: string,
  settings: Record<string, string>,
  work: (connection: DuckDB.DuckDBConnection) => Promise<T>,
): Promise<T> {
  const { DuckDBInstance } = duckDb();
  try {
    const instance = await DuckDBInstance.create(path, {
      autoinstall_known_extensions: "false",
      autoload_known_extensions: "false",
      threads: "1",
      ...settings,
    });
    const connection = await instance.connect();
    // Node does not exit until a running query has returned.
    const interrupt = (): void => connection.interrupt();
    process.on("exit", interrupt);
    try {
      return await work(connection);
    } finally {
      process.off("exit", interrupt);
      connection.closeSync();
      instance.closeSync();
    }
  } catch (error) {
    throw explained(error);
  }
}

/** Opens a database for the length of `work`, offline, and on one thread so that sums do not vary. */
export const withConnection: typeof connected = (path, settings, work) =>
  asNativeWork(() => connected(path, settings, work));

/** The first column of a query's result, as text. */
export const firstColumn = async (connection: DuckDB.DuckDBConnection, sql: string): Promise<string[]> =>
  (await connection.runAndReadAll(sql)).getRows().map(([value]) => String(value));
