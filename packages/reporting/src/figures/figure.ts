import type { Table } from "@carryover/tables";
import type { Spec } from "../charts/spec.ts";

/** A figure of the replication. */
export interface Figure {
  /** The name of its files, without extension. */
  id: string;
  title: string;
  /** The names of the result tables that it reads. */
  reads: readonly string[];
  build(tables: readonly Table[]): Spec;
  /** The numbers behind it, tidy and rounded. */
  data(tables: readonly Table[]): Table;
}
