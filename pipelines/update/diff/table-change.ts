import type { Cell } from "@carryover/tables";
import { keyOf, pairRows } from "./row-keys.ts";
import type { StoredTable } from "./stored-results.ts";

export interface Move {
  before: Cell;
  after: Cell;
}

export interface TableChange {
  name: string;
  status: "changed" | "added" | "removed";
  /** Rows that were added, removed or altered. */
  changedRows: number;
  addedRows: number;
  removedRows: number;
  addedColumns: string[];
  removedColumns: string[];
  /** The largest `sizeOf` a move, in the units of its column. */
  largestChange: number;
  /** That move; where none has a size, the first. */
  largest: (Move & { row: string; column: string }) | null;
}

/** How far a number moved. A move of text, or to or from a value that is missing or not finite, has no size. */
export const sizeOf = ({ before, after }: Move): number =>
  Number.isFinite(before) && Number.isFinite(after) ? Math.abs(Number(after) - Number(before)) : 0;

/** Numbers are the same within `tolerance` of their size, or of 1 if that is more. NaN is the same as NaN. */
export function differs(move: Move, tolerance: number): boolean {
  const { before, after } = move;
  if (before === after || Object.is(before, after)) return false;
  const size = sizeOf(move);
  return size === 0 || size > tolerance * Math.max(1, Math.abs(Number(before)), Math.abs(Number(after)));
}

/** What differs between two versions of a table, if anything does. Either may be absent. */
export function tableChange(
  name: string,
  old: StoredTable | undefined,
  fresh: StoredTable | undefined,
  tolerance: number,
): TableChange | undefined {
  const both = old && fresh ? [old, fresh] : [];
  // A sweep's `cell` is a position, which shifts when its grid grows.
  const [olds = [], news = []] = both.map(({ columns }) =>
    columns.filter((column) => name !== "sweep" || column !== "cell"),
  );
  const shared = olds.filter((column) => news.includes(column));
  const change: TableChange = {
    name,
    status: !old ? "added" : !fresh ? "removed" : "changed",
    changedRows: 0,
    addedRows: 0,
    removedRows: 0,
    addedColumns: news.filter((column) => !shared.includes(column)),
    removedColumns: olds.filter((column) => !shared.includes(column)),
    largestChange: 0,
    largest: null,
  };
  for (const { label, before, after } of pairRows(keyOf(name, shared, both), old?.rows, fresh?.rows)) {
    if (!before || !after) {
      change[before ? "removedRows" : "addedRows"]++;
      change.changedRows++;
      continue;
    }
    const moves = shared
      .map((column) => ({ row: label, column, before: before[column], after: after[column] }))
      .filter((move) => differs(move, tolerance));
    if (moves.length > 0) change.changedRows++;
    for (const move of moves) {
      if (change.largest && sizeOf(move) <= change.largestChange) continue;
      change.largest = move;
      change.largestChange = sizeOf(move);
    }
  }
  const { status, changedRows, addedColumns, removedColumns } = change;
  const isSame = status === "changed" && changedRows + addedColumns.length + removedColumns.length === 0;
  return isSame ? undefined : change;
}
