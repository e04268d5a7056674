export { csvLine, toCsv } from "./csv.ts";
export { decodeBytes } from "./encoding.ts";
export { htmlText } from "./html.ts";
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
export { printable, toText } from "./text.ts";
