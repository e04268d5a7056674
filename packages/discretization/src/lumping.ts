import { forEachInRow, type SparseMatrix, sparseMatrix, totalChange } from "@carryover/numerics";

/** A chain whose states are groups of another's, and that moves just as that one does (Kemeny and Snell, 1960). */
export interface Lumping {
  /** One state of each group. */
  readonly states: Int32Array;
  /** By state, its group. */
  readonly groups: Int32Array;
  /** Between the groups. */
  readonly transition: SparseMatrix;
}

/** Groups the states that have the same label. Nothing is returned unless that halves them, and a group's states move alike. */
export function lumpingOf(transition: SparseMatrix, labels: readonly string[]): Lumping | undefined {
  const groupsByLabel = new Map([...new Set(labels)].map((label, group) => [label, group]));
  const count = groupsByLabel.size;
  if (2 * count > labels.length) return undefined;
  const groups = Int32Array.from(labels, (label) => groupsByLabel.get(label) as number);
  const rowOf = (state: number): Float64Array => {
    const row = new Float64Array(count);
    forEachInRow(transition, state, (next, chance) => {
      row[groups[next]] += chance;
    });
    return row;
  };
  const states = Int32Array.from(groupsByLabel.values(), (group) => groups.indexOf(group));
  const rows = Array.from(states, rowOf);
  // A chain may have dropped transitions rarer than 1e-10.
  if (groups.some((group, state) => totalChange(rows[group], rowOf(state)) > 1e-8)) return undefined;
  const between = sparseMatrix(count, count, (group, add) => {
    for (const [next, chance] of rows[group].entries()) add(next, chance);
  });
  return { states, groups, transition: between };
}
