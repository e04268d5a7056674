import { inputError } from "@carryover/errors";
import { type CellObject, type Range, read, SSF, type WorkBook } from "@e965/xlsx";
import { limits, requireWithin } from "../../limits.ts";
import { serialToIso } from "../cells/date-numbers.ts";
import { cleanCell, type Sheet } from "../sheet.ts";

/** Days from the serial 0 of most workbooks to that of one with the 1904 date system. */
const daysTo1904 = 1462;

/** By Excel's code for each. */
const errorNames: Record<number, string> = {
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

function cellText(cell: CellObject | undefined, serialOffset: number): string {
  if (cell?.t === "e") return errorNames[Number(cell.v)] ?? "#ERROR";
  if (typeof cell?.v !== "number") return cleanCell(String(cell?.v ?? ""));
  const format = String(cell.z ?? "General");
  if (format === "General") return String(cell.v);
  if (SSF.is_date(format) && Math.abs(cell.v) < 2e6) return serialToIso(cell.v + serialOffset);
  // A cell that shows 3.22% holds 0.0322, unless the sign is only a quoted part of its format.
  return String(format.replace(/"[^"]*"|\\./g, "").includes("%") ? cell.v * 100 : cell.v);
}

/** Repeats a label or a date down the rows that it is merged over. */
function unmerge(grid: CellObject[][], merges: Range[], source: string): void {
  let count = 0;
  for (const { s: first, e: last } of merges) {
    const cell = grid[first.r]?.[first.c];
    if (first.c !== last.c || (cell?.t === "n" && !SSF.is_date(String(cell.z)))) continue;
    const rows = grid.slice(first.r, last.r + 1);
    count += rows.length;
    requireWithin(source, "cells", count);
    for (const row of rows) if (row) row[first.c] = cell;
  }
}

function open(bytes: Uint8Array, source: string): WorkBook {
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
  try {
    return read(Buffer.from(bytes), { ...options, sheetRows: limits.rows + 1 });
  } catch {
    throw inputError(
      `${source} is damaged or protected by a password. Download it again, or save it as CSV.`,
    );
  }
}

/** The visible worksheets of an Excel or OpenDocument workbook. */
export function workbookSheets(bytes: Uint8Array, source: string): Sheet[] {
  const book = open(bytes, source);
  const serialOffset = book.Workbook?.WBProps?.date1904 ? daysTo1904 : 0;
  const names = book.SheetNames.filter((_, at) => !book.Workbook?.Sheets?.[at]?.Hidden);
  let cellCount = 0;
  return names.map((name) => {
    const grid = book.Sheets[name]?.["!data"] ?? [];
    requireWithin(source, "rows", grid.length);
    unmerge(grid, book.Sheets[name]?.["!merges"] ?? [], source);
    const rows = grid.flatMap((row = [], at) => {
      cellCount += row.length;
      requireWithin(source, "cells", cellCount);
      const cells = Array.from(row, (cell) => cellText(cell, serialOffset));
      requireWithin(source, "columns", cells.findLastIndex(Boolean) + 1);
      const stored = Array.from(row, (cell) => cell?.t === "n");
      return cells.some(Boolean) ? [{ line: at + 1, cells, stored }] : [];
    });
    return { source: names.length > 1 ? `${source}, sheet "${name}"` : source, name, rows };
  });
}
