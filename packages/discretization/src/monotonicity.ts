import { denseRows } from "@carryover/numerics";
import type { MarkovChain } from "./chain.ts";

/** Whether a higher state makes higher next states more likely, in the sense of first-order dominance. */
export function isMonotone({ transition }: MarkovChain): boolean {
  const rows = denseRows(transition);
  return rows.slice(1).every((row, below) => {
    let excess = 0;
    return row.every((probability, column) => {
      excess += probability - rows[below][column];
      return excess <= 1e-12;
    });
  });
}
