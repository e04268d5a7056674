import type { Table, TablePart } from "@carryover/tables";
import type { TableExhibit } from "../presentation/model.ts";

/** A table of the replication. */
export interface ResultTable {
  /** The name of its files, without extension. */
  id: string;
  title: string;
  /** The results that it reads. */
  reads: readonly TablePart[];
  build(tables: readonly Table[]): TableExhibit;
}

export function resultTable(
  id: string,
  title: string,
  reads: readonly TablePart[],
  layout: (tables: readonly Table[]) => Omit<TableExhibit, "title">,
): ResultTable {
  return {
    id,
    title,
    reads,
    build: (tables) => ({ title, ...layout(tables) }),
  };
}

/** Stands in a cell that has no value. */
export const blank = "–";
