export { csvLine, toCsv } from "./csv.ts";
export { alignsRight, type DisplayTable } from "./display.ts";
export * as results from "./results/index.ts";
export {
  type Cell,
  type Column,
  type ColumnSpec,
  type ColumnType,
  defineTable,
  overlap,
  type RowOf,
  recordsOf,
  rowCount,
  type Schema,
  type Table,
  type TablePart,
} from "./table.ts";
export { displayText, toText } from "./text.ts";
