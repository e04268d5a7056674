// How dates are written is a fact about a table's whole axis. One series may have too few of them to show it.
import { CarryoverError } from "@carryover/errors";
import { isDateLike, splitYear, type WrittenDate, yearAndPart } from "../cells/date-text.ts";
import { isOwnYearWord } from "../cells/heading-words.ts";
import type { Table } from "../layout/tables.ts";
import { attempt, most, remembered, type Sheet } from "../sheet.ts";
import { type DateCell, settledDates } from "./date-forms.ts";

/** The cells that date a value, in the order year, part of the year, day. */
export function dateCells({ dates, axis }: Table, cells: string[], column: number): string[] {
  const own = dates.map(({ index }) => cells[index] ?? "");
  const above = axis?.dates.get(column);
  return !above ? own : axis?.needsYear ? [...own, ...above] : [...above, ...own];
}

/** The different dates of a table in their order, whichever series have values for them. */
export const datesOfTable: (table: Table) => string[][] = remembered((table: Table) => {
  const columns = table.axis ? [...table.axis.dates.keys()] : [-1];
  const rows = new Map(table.body.map(({ cells }) => [dateCells(table, cells, -1).join("\n"), cells]));
  const all = [...rows.values()].flatMap((cells) => columns.map((column) => dateCells(table, cells, column)));
  return all.filter(([first]) => isDateLike(first));
});

/** Whether single cells hold a marketing year and a part of it, as `2013/14 Q1` does. Each is then read as two. */
export const hasJoinedParts: (table: Table) => boolean = remembered((table: Table) =>
  datesOfTable(table).some(
    (date) =>
      date.length === 1 &&
      /^\D*\d+ ?[-–/] ?\d+.*\p{L}/u.test(date[0]) &&
      splitYear(yearAndPart(date[0])?.[0] ?? "") !== undefined,
  ),
);

export const withPartApart = (date: string[]): string[] => yearAndPart(date[0]) ?? [date[0], ""];

/** Whether a heading calls the years marketing, crop or fiscal years. */
export const isHeadedOwnYears = ({ dates, axis }: Table): boolean =>
  axis?.needsYear !== false && isOwnYearWord(dates[0]?.heading);

const hasSeasons = remembered(({ rows }: Sheet) => {
  const texts = new Set(
    rows.flatMap(({ cells }) => cells.filter((cell) => /^\d{4}[-/]\d\d(?![-/\d])/.test(cell))),
  );
  return texts.size > 1 && most([...texts], splitYear);
});

/** What each cell of the axis means. It is empty if the axis follows no one convention, and each series must show its own. */
export const axisMeanings: (table: Table) => Map<string, WrittenDate> = remembered((table: Table) => {
  const cells = datesOfTable(table).map(([text]): DateCell => ({ line: 0, text }));
  // A table with one date has only the other tables of its sheet to go by.
  const areOwnYears = isHeadedOwnYears(table) || (cells.length === 1 && hasSeasons(table.sheet));
  const meanings = attempt(() => settledDates(cells, { source: "", areOwnYears }));
  return meanings instanceof CarryoverError ? new Map() : meanings;
});
