import { type FeatureVariable, featureVariables, type StorageModel } from "@carryover/model";
import type { Column, Table } from "@carryover/tables";

/** The column of a variable that only some markets have. */
export const columnOf = ({ column, type, description }: FeatureVariable): Column => ({
  name: column,
  type,
  description,
});

/** Those columns as `defineTable` takes them, by the variables' names. */
export const marketColumns = Object.fromEntries(
  featureVariables().map(({ name, type, description }) => [name, [type, description] as const]),
) as Record<FeatureVariable["name"], readonly ["int" | "float", string]>;

/** A table without the columns of features that its model lacks. */
export function forMarket(table: Table, model: StorageModel): Table {
  const own = featureVariables(model);
  const lacking = featureVariables().flatMap((variable) => (own.includes(variable) ? [] : variable.column));
  const isKept = (_: unknown, column: number): boolean => !lacking.includes(table.columns[column].name);
  return { ...table, columns: table.columns.filter(isKept), values: table.values.filter(isKept) };
}

/** The panels of a figure for those of some columns that a table has. */
export const panelsIn = <Panel extends { column: string }>(table: Table, panels: Panel[]): Panel[] =>
  panels.filter(({ column }) => table.columns.some(({ name }) => name === column));
