import { resolve } from "node:path";
import { listed } from "@carryover/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import { codeOf } from "../files/read.ts";
import { withLocalFolder } from "../files/temporary.ts";
import { checksumOf } from "./checksum.ts";
import { LockRefused, withConnection } from "./connection.ts";
import { metadata } from "./format.ts";
import { metadataValue, objectsIn, UnreadableDatabase, withSnapshot } from "./snapshot.ts";

export interface Examination {
  /** Why the file must not be overwritten, if there is a reason. */
  concern?: string;
  /** The checksum of the results in it, if they are as Carryover wrote them. */
  checksum?: string;
}

async function examine(connection: DuckDBConnection): Promise<Examination> {
  const ours: string[] = await metadataValue(connection, "tables")
    .then((text = "[]") => [...JSON.parse(text)].map(String))
    .catch(() => []);
  const added = (await objectsIn(connection)).filter(
    (name) => name !== metadata.name && !ours.includes(name),
  );
  const written = await metadataValue(connection, "checksum");
  // A table that is gone or unreadable is a change too.
  const isIntact = written === (await checksumOf(connection, ours).catch(() => ""));
  const checksum = isIntact ? written : undefined;
  if (added.length > 0) return { concern: `holds work of yours (${listed(added)})`, checksum };
  return isIntact ? { checksum } : { concern: "may have been edited" };
}

/** What is in a database file. Its bytes vary from one build to the next, so they cannot tell whose it is. */
export const examineDatabase = (path: string): Promise<Examination> =>
  withLocalFolder((folder) => withSnapshot(path, folder, examine)).catch((error) => {
    if (error instanceof UnreadableDatabase || ["ENOENT", "EBUSY", "EACCES", "EPERM"].includes(codeOf(error)))
      return { concern: "is no database that this DuckDB can read" };
    throw error;
  });

const isLockRefused = (path: string): Promise<boolean> =>
  withConnection(resolve(path), { access_mode: "READ_ONLY" }, async () => false).catch(
    (error) => error instanceof LockRefused,
  );

/**
 * DuckDB can report a file system without locks just as it does a conflict. What tells them apart is `unused`, a
 * database in the same folder that nobody has open.
 */
export const isOpenForWriting = async (path: string, unused: string): Promise<boolean> =>
  (await isLockRefused(path)) && !(await isLockRefused(unused));
