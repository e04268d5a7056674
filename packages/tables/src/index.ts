export { csvLine, toCsv } from "./csv.ts";
export * as results from "./results/index.ts";
export {
  type Cell,
  type Column,
  type ColumnSpec,
  type ColumnType,
  defineTable,
  type RowOf,
  recordsOf,
  rowCount,
  type Schema,
  type Table,
} from "./table.ts";
export { toText } from "./text.ts";
