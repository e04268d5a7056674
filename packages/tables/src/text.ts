import { printable } from "@carryover/text";
import { type Cell, rowCount, type Table } from "./table.ts";

function show(cell: Cell, digits: number): string {
  if (typeof cell !== "number") return cell === null ? "" : printable(String(cell));
  return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(digits)));
}

/** The table in aligned columns for a terminal, with numbers to `digits` significant digits. */
export function toText(table: Table, digits = 6): string {
  const columns = table.columns.map(({ name, type }, index) => {
    const cells = [printable(name), ...Array.from(table.values[index], (cell) => show(cell, digits))];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    cells.splice(1, 0, "-".repeat(width));
    return cells.map((cell) =>
      type === "float" || type === "int" ? cell.padStart(width) : cell.padEnd(width),
    );
  });
  const line = (row: number): string => columns.map((cells) => cells[row]).join("  ");
  return Array.from({ length: rowCount(table) + 2 }, (_, row) => `${line(row).trimEnd()}\n`).join("");
}
