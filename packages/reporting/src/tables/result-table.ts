import type { Table } from "@carryover/tables";
import type { PresentationTable } from "../presentation/model.ts";

/** A table of the replication. */
export interface ResultTable {
  /** The name of its files, without extension. */
  id: string;
  title: string;
  /** The names of the result tables that it reads. */
  reads: readonly string[];
  build(tables: readonly Table[]): PresentationTable;
}

export function resultTable(
  id: string,
  title: string,
  schemas: readonly { name: string }[],
  layout: (tables: readonly Table[]) => Omit<PresentationTable, "title">,
): ResultTable {
  return {
    id,
    title,
    reads: schemas.map(({ name }) => name),
    build: (tables) => ({ title, ...layout(tables) }),
  };
}

/** Stands in a cell that has no value. */
export const blank = "–";
