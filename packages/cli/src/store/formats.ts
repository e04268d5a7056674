import type { QueryResult, QueryValue } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import { type Cell, type Column, csvLine, toText } from "@carryover/tables";

const tableRows = 100_000;

/** Like `JSON.stringify`, but a whole number of any size keeps all its digits. */
function toJson(value: QueryValue): string {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join(", ")}]`;
  return typeof value === "object" && value !== null
    ? objectJson(Object.entries(value))
    : JSON.stringify(value);
}

const objectJson = (entries: [string, QueryValue][]): string =>
  `{${entries.map(([key, value]) => `${JSON.stringify(key)}: ${toJson(value)}`).join(", ")}}`;

const toCell = (value: QueryValue): Cell =>
  value !== null && (typeof value === "object" || typeof value === "bigint") ? toJson(value) : value;

async function* json({ columns, rows, batches }: QueryResult): AsyncGenerator<string> {
  let separator = "[\n  ";
  for await (const batch of batches) {
    yield separator +
      batch.map((row) => objectJson(columns.map((name, at) => [name, row[at]]))).join(",\n  ");
    separator = ",\n  ";
  }
  yield rows === 0 ? "[]\n" : "\n]\n";
}

async function* csv({ columns, batches }: QueryResult): AsyncGenerator<string> {
  yield csvLine(columns);
  for await (const batch of batches) yield batch.map((row) => csvLine(row.map(toCell))).join("");
}

async function* table({ columns: names, rows, batches }: QueryResult): AsyncGenerator<string> {
  if (rows > tableRows) {
    throw inputError(
      `A table shows at most ${tableRows} rows; got ${rows}. Add a LIMIT, --csv or --parquet FILE.`,
    );
  }
  const all: QueryValue[][] = [];
  for await (const batch of batches) all.push(...batch);
  const columns = names.map((name, at): Column => {
    const isNumeric = all.some((row) => typeof row[at] === "number" || typeof row[at] === "bigint");
    return { name, type: isNumeric ? "float" : "text", description: "" };
  });
  const values = names.map((_, at) => all.map((row) => toCell(row[at])));
  yield toText({ name: "result", description: "", columns, values });
}

/** The ways to print a query's rows, each a piece at a time. */
export const formats = { table, csv, json };
