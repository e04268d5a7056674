import { type Harvest, hasDisposal, type StorageModel } from "@carryover/model";
import {
  identityMatrix,
  joined,
  locate,
  type Quadrature,
  Recent,
  type SparseMatrix,
  sparseMatrix,
} from "@carryover/numerics";
import { CellWeights } from "./cell-weights.ts";
import { cellEdges, cellNodes } from "./cells.ts";
import type { Supplies } from "./supplies.ts";

/**
 * Expectations over the harvest for many supplies, from one set of function values:
 * E v(supply r) ≈ Σ weights[r, q] · v(nodes[q]).
 */
export interface HarvestQuadrature {
  /** Rising values of the carried stock plus the harvest. */
  readonly nodes: Float64Array;
  readonly weights: SparseMatrix;
  /** For a quadrature by cells, their edges. */
  readonly edges?: Float64Array;
}

/** Applies one quadrature of the harvest to each supply. */
export function quadratureByNodes(supplies: Supplies, harvest: Quadrature): HarvestQuadrature {
  const { carried } = supplies;
  const count = harvest.nodes.length;
  const sums = new Float64Array(carried.length * count).map((_, i) => {
    const supply = Math.floor(i / count);
    return carried[supply] + supplies.factors[supply] * harvest.nodes[i % count];
  });
  const nodes = sums.toSorted();
  const weights = sparseMatrix(carried.length, nodes.length, (supply, add) => {
    for (let n = 0; n < count; n++) add(locate(nodes, sums[supply * count + n]), harvest.weights[n]);
  });
  return { nodes, weights };
}

/**
 * Treats v as a cubic on each cell and integrates that against the density exactly. Where v has a kink, the cubic
 * must be its least-squares fit on the cell (see `SplitPoints`); the error is then the product of two small ones.
 */
function quadratureByCells(
  harvest: Harvest,
  supplies: Supplies,
  edges: Float64Array,
  withYield: boolean,
): HarvestQuadrature {
  const { carried, factors } = supplies;
  const nodes = cellNodes(edges);
  const cells = new CellWeights(harvest, edges);
  const blocks = withYield ? [cells.weights, cells.byYield] : [cells.weights];
  const rows = blocks.length * carried.length;
  const starts = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) {
    const [first, end] = cells.reach(carried[row % carried.length], factors[row % carried.length]);
    starts[row + 1] = starts[row] + end - first;
  }
  const [indices, values] = [new Int32Array(starts[rows]), new Float64Array(starts[rows])];
  const columns = Int32Array.from(nodes.keys());
  for (let supply = 0; supply < carried.length; supply++) {
    const [first, end] = cells.weigh(carried[supply], factors[supply]);
    for (let block = 0; block < blocks.length; block++) {
      const at = starts[block * carried.length + supply];
      indices.set(columns.subarray(first, end), at);
      values.set(blocks[block].subarray(first, end), at);
    }
  }
  return { nodes, weights: { rows, columns: nodes.length, starts, indices, values }, edges };
}

const recent = new WeakMap<Harvest, Recent<HarvestQuadrature>>();

/** The quadrature of a harvest that is certain to be nothing. */
export const certain = { nodes: Float64Array.of(0), weights: Float64Array.of(1) };

/**
 * A quadrature that is exact for a discrete harvest, and of high order for a continuous one. `fineness` narrows its cells.
 * `withYield` gives a quadrature by cells a second row for each supply, in which a harvest counts by its size.
 * `widens` doubles the cells that stocks seldom reach. By default it is off where that would blur the threshold of disposal.
 */
export function accurateQuadrature(
  model: StorageModel,
  supplies: Supplies,
  { fineness = 1, withYield = false, widens = !hasDisposal(model) } = {},
): HarvestQuadrature {
  const { harvest } = model;
  const { continuous } = harvest;
  if (supplies.factors[0] === 0)
    return { nodes: supplies.carried, weights: identityMatrix(supplies.carried.length) };
  if (!continuous) return quadratureByNodes(supplies, harvest.quadrature(0));
  const edges = cellEdges(model, supplies, { fineness, widens });
  const { factors, carried } = supplies;
  const key = joined([[Number(withYield), carried.length], factors, carried, edges]);
  const known = recent.get(harvest) ?? new Recent();
  recent.set(harvest, known);
  return known.get(key, () => quadratureByCells(harvest, supplies, edges, withYield));
}
