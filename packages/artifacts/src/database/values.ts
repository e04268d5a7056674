import type * as DuckDB from "@duckdb/node-api";
import { duckDb } from "./connection.ts";

/** A value from a query. Whole numbers beyond 2^53 stay `bigint`; dates and the like are text. */
export type QueryValue =
  null | boolean | number | bigint | string | QueryValue[] | { [key: string]: QueryValue };

function plainValue(duckdb: typeof DuckDB, value: DuckDB.DuckDBValue): QueryValue {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== "object" || value === null) return value;
  const plain = (inner: DuckDB.DuckDBValue): QueryValue => plainValue(duckdb, inner);
  if (value instanceof duckdb.DuckDBDecimalValue) return Number(value.toString());
  if (value instanceof duckdb.DuckDBListValue || value instanceof duckdb.DuckDBArrayValue) {
    return value.items.map(plain);
  }
  if (value instanceof duckdb.DuckDBStructValue) {
    return Object.fromEntries(Object.entries(value.entries).map(([key, inner]) => [key, plain(inner)]));
  }
  if (value instanceof duckdb.DuckDBMapValue) {
    return Object.fromEntries(value.entries.map((entry) => [String(entry.key), plain(entry.value)]));
  }
  if (value instanceof duckdb.DuckDBUnionValue) return plain(value.value);
  return String(value).replace(/^(\d{4}-\d\d-\d\d) (?=\d\d:)/, "$1T");
}

/** The rows of a result, a few thousand at a time. */
export async function* batchesOf(result: DuckDB.DuckDBResult): AsyncGenerator<QueryValue[][]> {
  const duckdb = duckDb();
  for await (const chunk of result) {
    yield chunk.getRows().map((row) => row.map((value) => plainValue(duckdb, value)));
  }
}
