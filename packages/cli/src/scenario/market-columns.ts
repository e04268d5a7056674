import type { StorageModel } from "@carryover/model";
import type { Table } from "@carryover/tables";

/** The columns that only some markets have. */
export const marketColumns = {
  season: ["int", "The period of the year, from 1"],
  demand_shock: ["float", "Subtracted from net output"],
  planned_output: ["float", "The mean of the next harvest"],
  public_stock: ["float", "The agency's part of the inventory"],
} as const;

/** A table without those of them that its model lacks. */
export function forMarket(table: Table, { seasons, rates, supplyElasticity, policy }: StorageModel): Table {
  const has: Record<string, boolean> = {
    season: seasons.length > 1,
    demand_shock: rates.shock !== undefined,
    planned_output: supplyElasticity > 0,
    public_stock: policy.floor > 0,
  };
  const isKept = (_: unknown, column: number): boolean => has[table.columns[column].name] ?? true;
  return { ...table, columns: table.columns.filter(isKept), values: table.values.filter(isKept) };
}

/** The panels of a figure for those of some columns that a table has. */
export const panelsIn = <Panel extends { column: string }>(table: Table, panels: Panel[]): Panel[] =>
  panels.filter(({ column }) => table.columns.some(({ name }) => name === column));
