import { Recent } from "./recent.ts";
import { type SparseMatrix, sparseMatrix } from "./sparse.ts";
import { locate } from "./vectors.ts";

/** Fills `out` with the weights at `x` of the polynomial through `out.length` nodes, starting at `first`. */
export function lagrangeWeights(nodes: Float64Array, first: number, x: number, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    let above = 1;
    let below = 1;
    for (let j = 0; j < out.length; j++) {
      if (j === i) continue;
      above *= x - nodes[first + j];
      below *= nodes[first + i] - nodes[first + j];
    }
    out[i] = above / below;
  }
}

/** Fills `out` with interpolation weights on the nodes around `x`, and returns the first of those nodes. */
export function localWeights(nodes: Float64Array, x: number, out: Float64Array): number {
  const first = Math.max(0, Math.min(locate(nodes, x) + 1 - (out.length >> 1), nodes.length - out.length));
  lagrangeWeights(nodes, first, x, out);
  return first;
}

/** The weights that give the slope at node `at` of the polynomial through `count` nodes, starting at `first`. */
export function slopeWeights(nodes: Float64Array, first: number, count: number, at: number): Float64Array {
  const weights = new Float64Array(count);
  for (let i = first; i < first + count; i++) {
    if (i === at) continue;
    let weight = 1 / (nodes[i] - nodes[at]);
    for (let j = first; j < first + count; j++) {
      if (j !== i && j !== at) weight *= (nodes[at] - nodes[j]) / (nodes[i] - nodes[j]);
    }
    weights[i - first] = weight;
    weights[at - first] -= weight;
  }
  return weights;
}

const slopeMatrices = new Recent<SparseMatrix>();

/** From values at the points of a grid to fourth-order slopes there. */
export function slopeMatrix(grid: Float64Array): SparseMatrix {
  const count = Math.min(5, grid.length);
  return slopeMatrices.get(grid, () =>
    sparseMatrix(grid.length, grid.length, (at, add) => {
      const first = Math.max(0, Math.min(at - 2, grid.length - count));
      const weights = slopeWeights(grid, first, count, at);
      for (let i = 0; i < count; i++) add(first + i, weights[i]);
    }),
  );
}
