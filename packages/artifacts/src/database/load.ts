import { setImmediate as nextTurn } from "node:timers/promises";
import { type ColumnType, rowCount, type Table } from "@carryover/tables";
import type { DuckDBAppender, DuckDBConnection } from "@duckdb/node-api";
import { checkCells } from "../cells.ts";
import { throwIfStopping } from "../files/native-work.ts";
import { identifier, literal } from "./connection.ts";

/** Tables, or batches of their rows: those of one name are joined in order. */
export type Batches = Iterable<Table> | AsyncIterable<Table>;

export type Layout = Omit<Table, "values">;

const sqlTypes: Record<ColumnType, string> = {
  float: "DOUBLE",
  int: "BIGINT",
  text: "VARCHAR",
  bool: "BOOLEAN",
};

const columnList = ({ columns }: Layout): string =>
  columns.map(({ name, type }) => `${identifier(name)} ${sqlTypes[type]}`).join(", ");

function definition(layout: Layout): string {
  const table = identifier(layout.name);
  // On its own, each statement would be a commit.
  return [
    "BEGIN",
    `CREATE TABLE ${table} (${columnList(layout)})`,
    `COMMENT ON TABLE ${table} IS ${literal(layout.description)}`,
    ...layout.columns.map(
      ({ name, description }) => `COMMENT ON COLUMN ${table}.${identifier(name)} IS ${literal(description)}`,
    ),
    "COMMIT",
  ].join(";\n");
}

function append(appender: DuckDBAppender, table: Table): void {
  const { columns, values } = table;
  for (let row = 0, rows = rowCount(table); row < rows; row++) {
    for (let column = 0; column < columns.length; column++) {
      const cell = values[column][row];
      if (cell === null) appender.appendNull();
      else if (typeof cell === "string") appender.appendVarchar(cell);
      else if (typeof cell === "boolean") appender.appendBoolean(cell);
      else if (columns[column].type === "int") appender.appendBigInt(BigInt(cell));
      else appender.appendDouble(cell);
    }
    appender.endRow();
  }
}

/** Creates and fills tables, with their descriptions as comments, and returns their layouts. */
export async function loadTables(connection: DuckDBConnection, batches: Batches): Promise<Layout[]> {
  const open = new Map<string, { layout: Layout; appender: DuckDBAppender }>();
  for await (const batch of batches) {
    throwIfStopping();
    checkCells(batch);
    const { name, description, columns } = batch;
    let target = open.get(name);
    if (!target) {
      await connection.run(definition(batch));
      target = { layout: { name, description, columns }, appender: await connection.createAppender(name) };
      open.set(name, target);
    } else if (columnList(batch) !== columnList(target.layout)) {
      throw new Error(`The parts of table ${name} must have the same columns.`);
    }
    append(target.appender, batch);
    // Ctrl-C is only noticed between turns of the event loop.
    await nextTurn();
  }
  for (const { appender } of open.values()) {
    appender.flushSync();
    appender.closeSync();
  }
  return [...open.values()].map(({ layout }) => layout);
}
