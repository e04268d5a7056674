import { statSync } from "node:fs";
import { join } from "node:path";
import { CarryoverError, inputError } from "@carryover/errors";
import type { DuckDBConnection, DuckDBMaterializedResult } from "@duckdb/node-api";
import { codeOf } from "../files/read.ts";
import { withLocalFolder } from "../files/temporary.ts";
import { duckDb, identifier, withConnection } from "./connection.ts";
import { databaseFormat } from "./format.ts";
import { metadataValue, objectsIn, UnreadableDatabase, withSnapshot } from "./snapshot.ts";
import { batchesOf, type QueryValue } from "./values.ts";
import { exportParquet, writerSettings } from "./write.ts";

export interface QueryResult {
  columns: string[];
  rows: number;
  batches: AsyncIterable<QueryValue[][]>;
}

const readsOnly =
  "A query only reads the results: give one SELECT that uses no other file. To export its rows, add --parquet FILE or --csv.";

async function runSelect(connection: DuckDBConnection, sql: string): Promise<DuckDBMaterializedResult> {
  const { StatementType } = duckDb();
  if (/^(\s|;|--.*$)*$/m.exec(sql)?.[0] === sql) throw inputError(readsOnly);
  const statements = await connection.extractStatements(sql);
  // DuckDB turns a PIVOT into statements that create temporary types, and then a SELECT.
  const isPivot = /\bpivot/i.test(sql);
  for (let index = 0; index < statements.count; index++) {
    const statement = await statements.prepare(index);
    const isLast = index === statements.count - 1;
    const { statementType: type } = statement;
    if (isLast ? type !== StatementType.SELECT : !isPivot || type !== StatementType.CREATE) break;
    // A streamed result would end quietly at an error in a later row.
    const result = await statement.run();
    if (isLast) return result;
  }
  throw inputError(readsOnly);
}

async function explain(error: unknown, connection: DuckDBConnection): Promise<unknown> {
  if (error instanceof CarryoverError) return error;
  const message = (error as Error).message.replace(/^Failed to extract statements: /, "").trim();
  if (/^Permission Error|read-only mode/.test(message)) return inputError(readsOnly);
  if (/^IO Error: Corrupt/.test(message)) return new UnreadableDatabase(message);
  if (!/^Catalog Error: Table /.test(message)) return inputError(message);
  return inputError(`${message.split("\n")[0]} The tables are: ${(await objectsIn(connection)).join(", ")}.`);
}

/** Runs a user's SQL on a private copy, with no access to files, extensions or the network. */
async function withResult<T>(
  path: string,
  sql: string,
  work: (result: DuckDBMaterializedResult, folder: string) => Promise<T>,
): Promise<T> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw inputError(`There is no database ${path}. Run carryover replicate, or say where it is with --out.`);
  }
  try {
    return await withLocalFolder((folder) =>
      withSnapshot(path, folder, async (connection) => {
        await connection.run("SET enable_external_access = false; SET lock_configuration = true");
        const format = Number(await metadataValue(connection, "format_version"));
        if (format > databaseFormat) {
          throw inputError(
            `${path} has format version ${format}, and this Carryover reads up to ${databaseFormat}. Upgrade Carryover.`,
          );
        }
        const result = await runSelect(connection, sql).catch(async (error) => {
          throw await explain(error, connection);
        });
        return work(result, folder);
      }),
    );
  } catch (error) {
    if (codeOf(error) === "EBUSY") throw inputError(`${path} is locked. Close it, or open it read-only.`);
    if (!(error instanceof UnreadableDatabase)) throw error;
    throw inputError(
      `${path} is damaged or no DuckDB database. Rerun the command that made it. (${error.message})`,
    );
  }
}

/** Runs one SELECT on a database file, even one that is open elsewhere, and lends its rows to `work`. */
export const queryDatabase = <T>(
  path: string,
  sql: string,
  work: (result: QueryResult) => Promise<T>,
): Promise<T> =>
  withResult(path, sql, (result) =>
    work({ columns: result.deduplicatedColumnNames(), rows: result.rowCount, batches: batchesOf(result) }),
  );

/** Lends the rows of one SELECT as a Parquet file, and says how many there are. */
export const queryToParquet = <T>(
  path: string,
  sql: string,
  work: (file: string, rows: number) => Promise<T>,
): Promise<T> =>
  withResult(path, sql, (result, folder) =>
    // The rows move to a second database, so the user's SQL never runs where files can be written.
    withConnection(join(folder, "export.duckdb"), writerSettings, async (connection) => {
      const columns = result
        .deduplicatedColumnNames()
        .map((name, index) => `${identifier(name)} ${result.columnType(index)}`);
      await connection.run(`CREATE TABLE result (${columns.join(", ")})`).catch((error: Error) => {
        throw inputError(
          `These columns cannot go into a Parquet file. Rename or cast them. (${error.message})`,
        );
      });
      const appender = await connection.createAppender("result");
      for await (const chunk of result) appender.appendDataChunk(chunk);
      appender.flushSync();
      appender.closeSync();
      const file = join(folder, "result.parquet");
      await exportParquet(connection, { name: "result", description: sql, columns: [] }, file);
      return work(file, result.rowCount);
    }),
  );
