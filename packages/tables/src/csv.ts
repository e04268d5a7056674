import { type Cell, rowCount, type Table } from "./table.ts";

function field(cell: Cell): string {
  if (typeof cell !== "string") return cell === null ? "" : String(cell);
  // A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
  const isFormula = /^[=+\-@\t\r]/.test(cell) && !Number.isFinite(Number(cell));
  const text = isFormula ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line end. */
export const csvLine = (cells: readonly Cell[]): string => `${cells.map(field).join(",")}\n`;

/** The table as CSV with a header. Text stays text when a spreadsheet opens it. */
export function toCsv(table: Table): string {
  const names = table.columns.map(({ name }) => name);
  const lines = Array.from({ length: rowCount(table) }, (_, row) =>
    csvLine(table.values.map((cells) => cells[row])),
  );
  return csvLine(names) + lines.join("");
}
