import { computationError } from "@carryover/errors";
import type { Schema, Table } from "@carryover/tables";

/** The rows of a result that agree with `match`. An exhibit is never drawn empty, so there must be some. */
export function requireRows<Row>(
  schema: Schema<Row>,
  tables: readonly Table[],
  match: Partial<Row> = {},
): Row[] {
  const wanted = Object.entries(match) as [keyof Row & string, unknown][];
  const rows = schema.rows(tables).filter((row) => wanted.every(([key, value]) => row[key] === value));
  if (rows.length > 0) return rows;
  const where = wanted.map(([key, value]) => `${key} = ${value}`).join(" and ");
  throw computationError(
    `The result "${schema.name}" has no rows${where && ` with ${where}`}. Add the stage that computes them to this exhibit's inputs.`,
  );
}

/** The rows for each value of `keyOf`, in order of first appearance. */
export function groupBy<Row, Key>(rows: readonly Row[], keyOf: (row: Row) => Key): [Key, Row[]][] {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return [...groups];
}

/** The entry of a registry with this id. */
export function exhibitById<Exhibit extends { id: string }>(
  registry: readonly Exhibit[],
  id: string,
): Exhibit {
  const exhibit = registry.find((entry) => entry.id === id);
  if (exhibit) return exhibit;
  const ids = registry.map((entry) => entry.id).join(", ");
  throw computationError(`There is no exhibit "${id}". Choose one of ${ids}.`);
}
