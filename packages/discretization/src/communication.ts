import { type SparseMatrix, sparseMatrix, transpose } from "@carryover/numerics";

function reachableFrom({ rows, starts, indices }: SparseMatrix, start: number): Uint8Array {
  const seen = new Uint8Array(rows);
  const queue = [start];
  seen[start] = 1;
  for (const state of queue) {
    for (let entry = starts[state]; entry < starts[state + 1]; entry++) {
      const next = indices[entry];
      if (!seen[next]) queue.push(next);
      seen[next] = 1;
    }
  }
  return seen;
}

/** Two states of which the first never leads to the second, if the chain has any. */
export function unreachablePair(transition: SparseMatrix): [from: number, to: number] | undefined {
  const to = reachableFrom(transition, 0).indexOf(0);
  if (to >= 0) return [0, to];
  const from = reachableFrom(transpose(transition), 0).indexOf(0);
  return from >= 0 ? [from, 0] : undefined;
}

/** The chain on the states that communicate with `state`, from a matrix of transition weights or counts. */
export function communicatingClass(
  weights: SparseMatrix,
  state: number,
): { kept: number[]; transition: SparseMatrix } {
  const forward = reachableFrom(weights, state);
  const backward = reachableFrom(transpose(weights), state);
  const kept = [...forward.keys()].filter((other) => forward[other] && backward[other]);
  const position = new Int32Array(weights.rows).fill(-1);
  kept.forEach((other, index) => {
    position[other] = index;
  });
  const { starts, indices, values } = weights;
  const transition = sparseMatrix(kept.length, kept.length, (row, add) => {
    const [from, to] = [starts[kept[row]], starts[kept[row] + 1]];
    let total = 0;
    for (let entry = from; entry < to; entry++) if (position[indices[entry]] >= 0) total += values[entry];
    for (let entry = from; entry < to; entry++)
      if (position[indices[entry]] >= 0) add(position[indices[entry]], values[entry] / total);
  });
  return { kept, transition };
}
