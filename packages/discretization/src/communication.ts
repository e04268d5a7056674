import { forEachInRow, type SparseMatrix, sparseMatrix, transpose } from "@carryover/numerics";

function reachableFrom(matrix: SparseMatrix, start: number): Uint8Array {
  const seen = new Uint8Array(matrix.rows);
  const queue = [start];
  seen[start] = 1;
  for (const state of queue) {
    forEachInRow(matrix, state, (next) => {
      if (!seen[next]) queue.push(next);
      seen[next] = 1;
    });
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
  const transition = sparseMatrix(kept.length, kept.length, (row, add) => {
    let total = 0;
    forEachInRow(weights, kept[row], (next, weight) => {
      if (position[next] >= 0) total += weight;
    });
    forEachInRow(weights, kept[row], (next, weight) => {
      if (position[next] >= 0) add(position[next], weight / total);
    });
  });
  return { kept, transition };
}
