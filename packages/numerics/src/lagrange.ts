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

/** The reciprocals of Lagrange's denominators on some nodes. */
export const lagrangeScales = (nodes: Float64Array): Float64Array =>
  nodes.map((own) => 1 / nodes.reduce((product, other) => product * (own - other || 1), 1));

/** `lagrangeWeights` on all of some nodes, given their scales, with two passes and no division. */
export function scaledLagrangeWeights(
  nodes: Float64Array,
  scales: Float64Array,
  x: number,
  out: Float64Array,
): void {
  for (let i = 0, before = 1; i < out.length; before *= x - nodes[i++]) out[i] = before * scales[i];
  for (let i = out.length - 1, after = 1; i >= 0; after *= x - nodes[i--]) out[i] *= after;
}

/** Fills `out` with interpolation weights on the nodes around `x`, and returns the first of those nodes. */
export function localWeights(nodes: Float64Array, x: number, out: Float64Array): number {
  const first = Math.max(0, Math.min(locate(nodes, x) + 1 - (out.length >> 1), nodes.length - out.length));
  lagrangeWeights(nodes, first, x, out);
  return first;
}

/** The weights that give the slope at node `at` of the polynomial through `count` nodes, starting at `first`. They go to zeroed places of `out` from `offset` on. */
export function slopeWeights(
  nodes: Float64Array,
  first: number,
  count: number,
  at: number,
  out: Float64Array = new Float64Array(count),
  offset = 0,
): Float64Array {
  for (let i = first; i < first + count; i++) {
    if (i === at) continue;
    let weight = 1 / (nodes[i] - nodes[at]);
    for (let j = first; j < first + count; j++) {
      if (j !== i && j !== at) weight *= (nodes[at] - nodes[j]) / (nodes[i] - nodes[j]);
    }
    out[offset + i - first] = weight;
    out[offset + at - first] -= weight;
  }
  return out;
}

/** Fourth-order slopes take the values at this many points. */
const stencilSize = 5;

/** The first of the points that give the slope at point `at` of a grid. */
const stencilStart = (at: number, points: number): number =>
  Math.max(0, Math.min(at - 2, points - stencilSize));

const stencils = new Recent<Float64Array>();

/** For each point of a grid, the five weights on values that give the slope there. A shorter grid's are padded with zeros. */
export const slopeStencils = (grid: Float64Array): Float64Array =>
  stencils.get(grid, () => {
    const weights = new Float64Array(stencilSize * grid.length);
    const count = Math.min(stencilSize, grid.length);
    for (let at = 0; at < grid.length; at++)
      slopeWeights(grid, stencilStart(at, grid.length), count, at, weights, stencilSize * at);
    return weights;
  });

/** From values at the points of a grid of at least five to slopes there, given the grid's `slopeStencils`. */
export function fillSlopes(weights: Float64Array, values: Float64Array, slopes: Float64Array): void {
  for (let s = 0, at = 0; s < values.length; s++, at += stencilSize) {
    const i = stencilStart(s, values.length);
    slopes[s] =
      weights[at] * values[i] +
      weights[at + 1] * values[i + 1] +
      weights[at + 2] * values[i + 2] +
      weights[at + 3] * values[i + 3] +
      weights[at + 4] * values[i + 4];
  }
}

/** The same as a matrix. */
export function slopeMatrix(grid: Float64Array): SparseMatrix {
  const weights = slopeStencils(grid);
  return sparseMatrix(grid.length, grid.length, (at, add) => {
    for (let i = 0; i < stencilSize; i++)
      add(stencilStart(at, grid.length) + i, weights[stencilSize * at + i]);
  });
}
