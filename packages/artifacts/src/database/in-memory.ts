import type { Table } from "@carryover/tables";
import { withConnection } from "./connection.ts";
import { loadTables } from "./load.ts";
import { batchesOf, type QueryValue } from "./values.ts";

/** Runs SQL, with `$1`, `$2`… bound to `values`. Add ORDER BY wherever the order matters. */
export type Query = <Row = Record<string, QueryValue>>(
  sql: string,
  values?: (string | number | boolean | null)[],
) => Promise<Row[]>;

/** Lends a database in memory that holds the tables just as `results.duckdb` would. Tasks may call it. */
export function withDatabase<T>(tables: Iterable<Table>, work: (query: Query) => Promise<T>): Promise<T> {
  return withConnection(":memory:", { enable_external_access: "false" }, async (connection) => {
    await loadTables(connection, tables);
    return work(async <Row>(sql: string, values?: Parameters<Query>[1]): Promise<Row[]> => {
      const result = await connection.run(sql, values);
      const names = result.deduplicatedColumnNames();
      const rows: Row[] = [];
      for await (const batch of batchesOf(result)) {
        for (const row of batch)
          rows.push(Object.fromEntries(names.map((name, at) => [name, row[at]])) as Row);
      }
      return rows;
    });
  });
}
