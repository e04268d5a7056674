import { printable } from "@carryover/text";
import { alignsRight, type DisplayTable } from "./display.ts";
import type { Cell, Table } from "./table.ts";

function show(cell: Cell, digits: number): string {
  if (typeof cell !== "number") return cell === null ? "" : printable(String(cell));
  return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(digits)));
}

const gap = "  ";

const widthOf = (cells: string[]): number => cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);

/** Each column is its heading and then its cells. */
function aligned(columns: { cells: string[]; isRight: boolean }[]): string {
  const padded = columns.map(({ cells: [heading, ...cells], isRight }) => {
    const width = Math.max(heading.length, widthOf(cells));
    return [heading, "-".repeat(width), ...cells].map((cell) =>
      isRight ? cell.padStart(width) : cell.padEnd(width),
    );
  });
  const line = (row: number): string => padded.map((cells) => cells[row]).join(gap);
  return Array.from({ length: padded[0]?.length ?? 2 }, (_, row) => `${line(row).trimEnd()}\n`).join("");
}

/** Data in aligned columns for a terminal, with numbers to `digits` significant digits. */
export const toText = (table: Table, digits = 6): string =>
  aligned(
    table.columns.map(({ name, type }, index) => ({
      cells: [printable(name), ...Array.from(table.values[index], (cell) => show(cell, digits))],
      isRight: type === "float" || type === "int",
    })),
  );

/** The header and rows of a display table, in aligned columns for a terminal, under the labels of any groups. */
export function displayText(table: DisplayTable): string {
  const columns = table.header.map((_, column) => ({
    cells: [table.header, ...table.rows].map((row) => printable(row[column])),
    isRight: alignsRight(table, column),
  }));
  let end = 0;
  const labels = table.groups?.map(({ label, span }) => {
    end += span;
    const run = columns.slice(end - span, end);
    const width = run.reduce((total, { cells }) => total + widthOf(cells) + gap.length, -gap.length);
    // A long label widens the first column under it.
    const [{ cells, isRight }] = run;
    const needed = widthOf(cells) + Math.max(0, label.length - width);
    cells[0] = isRight ? cells[0].padStart(needed) : cells[0].padEnd(needed);
    return printable(label).padEnd(width);
  });
  return (labels ? `${labels.join(gap).trimEnd()}\n` : "") + aligned(columns);
}
