import type { DuckDBConnection } from "@duckdb/node-api";
import { hashOfJson } from "../hash.ts";
import { firstColumn, identifier, literal } from "./connection.ts";

/** A hash of some tables' rows, columns and comments. */
export async function checksumOf(connection: DuckDBConnection, tables: string[]): Promise<string> {
  const rows = tables.map((name) => `(SELECT sum(hash(whole_row)) FROM ${identifier(name)} whole_row)`);
  const layouts = `(SELECT sum(hash(concat_ws('/', t.table_name, t.comment, c.column_name, c.data_type, c.comment)))
    FROM duckdb_tables() t JOIN duckdb_columns() c USING (database_name, table_oid)
    WHERE t.table_name IN (${["", ...tables].map(literal).join(", ")}))`;
  return hashOfJson(await firstColumn(connection, `SELECT concat_ws('/', ${[layouts, ...rows].join(", ")})`));
}
