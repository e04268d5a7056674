import { inputError } from "@carryover/errors";
import type { Cell, Table } from "@carryover/tables";
import { general } from "../number-text.ts";
import { roundingFor } from "../rounding.ts";
import { plainText } from "./spec.ts";

/** A column of a table, with the title of its axis or legend. The title defaults to the column's name. */
export type ColumnChoice = string | { column: string; title?: string };

export interface ChosenColumn {
  title: string;
  numeric: boolean;
  cells: Cell[];
}

export function chooseColumn(table: Table, choice: ColumnChoice): ChosenColumn {
  const { column, title = column } = typeof choice === "string" ? { column: choice } : choice;
  const index = table.columns.findIndex(({ name }) => name === column);
  if (index < 0) {
    const names = table.columns.map(({ name }) => name).join(", ");
    throw inputError(`The table "${table.name}" has no column "${column}" to draw. Choose one of ${names}.`);
  }
  const numeric = ["float", "int"].includes(table.columns[index].type);
  return { title: plainText(title), numeric, cells: Array.from(table.values[index]) };
}

const isNumber = (cell: Cell): cell is number => Number.isFinite(cell);

/** The column's numbers rounded for drawing, with `null` for any that is missing or not finite. */
export function numbersOf({ title, numeric, cells }: ChosenColumn): (number | null)[] {
  if (!numeric) throw inputError(`"${title}" does not hold numbers. Choose a numeric column to draw.`);
  const round = roundingFor(cells.filter(isNumber));
  return cells.map((cell) => (isNumber(cell) ? round(cell) : null));
}

/** A label for each cell. Numbers get as many digits as it takes to tell them apart. */
export function labelsOf({ cells }: ChosenColumn): string[] {
  const numbers = [...new Set(cells.filter(isNumber))];
  const distinct = (digits: number): boolean =>
    new Set(numbers.map((value) => general(value, digits))).size === numbers.length;
  const digits = [4, 6, 8].find(distinct) ?? 11;
  const labels = new Map<Cell, string>(
    numbers.map((value) => [value, general(value, Number.isInteger(value) ? 11 : digits)]),
  );
  return cells.map((cell) => labels.get(cell) ?? plainText(String(cell ?? "missing")));
}
