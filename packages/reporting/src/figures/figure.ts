import type { Table, TablePart } from "@carryover/tables";
import type { Spec } from "../charts/spec.ts";

/** A figure of the replication. */
export interface Figure {
  /** The name of its files, without extension. */
  id: string;
  title: string;
  /** The results that it reads. */
  reads: readonly TablePart[];
  build(tables: readonly Table[]): Spec;
  /** The numbers behind it, tidy and rounded. */
  data(tables: readonly Table[]): Table;
}
