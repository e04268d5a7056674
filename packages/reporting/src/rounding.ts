import type { Cell, Table } from "@carryover/tables";

/**
 * Rounds to `decimals` places, which may be negative. Rounding first to 12 digits settles ties,
 * so that two values that differ in their last bits fall on the same side.
 */
export function roundTo(value: number, decimals: number): number {
  const scaled = Number((value * Number(`1e${decimals}`)).toPrecision(12));
  if (!(Math.abs(scaled) < 1e15)) return value;
  return Number(`${Math.sign(scaled) * Math.round(Math.abs(scaled))}e${-decimals}`);
}

/** The power of ten of the leading digit. */
export const magnitude = (value: number): number => Number(value.toExponential(11).split("e")[1]);

/** Below this size, a result of the model is the rounding error of a zero. */
const noise = 1e-13;

/** Rounds a result of the model to `digits` significant digits. */
export function significant(value: number, digits = 6): number {
  if (!Number.isFinite(value)) return value;
  return Math.abs(value) < noise ? 0 : roundTo(value, digits - 1 - magnitude(value));
}

/** The table with its floats rounded, so that its CSV is the same on every platform. */
export function roundTable(table: Table, digits = 6): Table {
  const round = (cell: Cell): Cell => (typeof cell === "number" ? significant(cell, digits) : cell);
  const values = table.values.map((cells, column) =>
    table.columns[column].type === "float" ? Array.from(cells, round) : cells,
  );
  return { ...table, values };
}

/** The least and greatest of `values`, for arrays too long to spread into `Math.min`. */
export function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((least, value) => Math.min(least, value), Number.POSITIVE_INFINITY),
    values.reduce((greatest, value) => Math.max(greatest, value), Number.NEGATIVE_INFINITY),
  ];
}

/** A function that rounds to six digits of the range of `values`: finer than any chart shows, in any unit. */
export function roundingFor(values: readonly number[]): (value: number) => number {
  const [low, high] = extent(values);
  const range = Math.max(high - low, 1e-5 * Math.abs(high));
  const decimals = range > 0 && Number.isFinite(range) ? 5 - magnitude(range) : 0;
  return (value) => (Number.isInteger(value) ? value : roundTo(value, decimals));
}
