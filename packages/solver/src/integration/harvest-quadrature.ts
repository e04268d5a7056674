import { type Harvest, hasDisposal, type StorageModel } from "@carryover/model";
import {
  gaussLegendre,
  locate,
  type Quadrature,
  Recent,
  type SparseMatrix,
  sparseMatrix,
} from "@carryover/numerics";
import { cellEdges, factorOf, type Supplies } from "./supplies.ts";

/**
 * Expectations over the harvest for many supplies, from one set of function values:
 * E v(supply r) ≈ Σ weights[r, q] · v(nodes[q]).
 */
export interface HarvestQuadrature {
  /** Rising values of the carried stock plus the harvest. */
  readonly nodes: Float64Array;
  readonly weights: SparseMatrix;
  /** For a rule by cells, their edges. Cell c holds the nodes from c · nodesPerCell. */
  readonly edges?: Float64Array;
}

export const nodesPerCell = 4;

/** The nodes of a cell from 0 to 1, and the reciprocals of Lagrange's denominators on them. */
export const unit = gaussLegendre(nodesPerCell);
const scales = unit.nodes.map(
  (own) => 1 / unit.nodes.reduce((product, other) => product * (own - other || 1), 1),
);

/** A multiple of the weights, on a cell's nodes, of their cubic at the place `t` along the cell. */
export function cubicWeights(t: number, factor: number, out: Float64Array, at = 0): void {
  const { nodes } = unit;
  const a = t - nodes[0];
  const b = t - nodes[1];
  const c = t - nodes[2];
  const d = t - nodes[3];
  out[at] = factor * b * c * d * scales[0];
  out[at + 1] = factor * a * c * d * scales[1];
  out[at + 2] = factor * a * b * d * scales[2];
  out[at + 3] = factor * a * b * c * scales[3];
}

/** Applies one quadrature of the harvest to each supply. */
export function quadratureByNodes(supplies: Supplies, harvest: Quadrature): HarvestQuadrature {
  const { carried } = supplies;
  const count = harvest.nodes.length;
  const sums = new Float64Array(carried.length * count).map((_, i) => {
    const supply = Math.floor(i / count);
    return carried[supply] + factorOf(supplies, supply) * harvest.nodes[i % count];
  });
  const nodes = sums.toSorted();
  const weights = sparseMatrix(carried.length, nodes.length, (supply, add) => {
    for (let n = 0; n < count; n++) add(locate(nodes, sums[supply * count + n]), harvest.weights[n]);
  });
  return { nodes, weights };
}

const fine = gaussLegendre(6);
const basis = new Float64Array(nodesPerCell);

/** Sets a cell's weights in `row`, for a harvest that counts by its size if `byYield`. Returns the cell's probability. */
function weighCell(
  { lower, upper, mean, continuous }: Harvest,
  [start, width]: number[],
  byYield: boolean,
  row: Float64Array,
  at: number,
): number {
  const { density, scale } = continuous as Required<Harvest>["continuous"];
  const low = Math.max(start, lower);
  const length = Math.min(start + width, upper) - low;
  const panels = Math.ceil(length / (1.5 * scale));
  let total = 0;
  for (let q = 0; q < nodesPerCell; q++) row[at + q] = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let i = 0; i < fine.nodes.length; i++) {
      const y = low + ((panel + fine.nodes[i]) * length) / panels;
      const mass = (fine.weights[i] * length * density(y)) / panels;
      cubicWeights((y - start) / width, byYield ? (mass * y) / mean : mass, basis);
      for (let q = 0; q < nodesPerCell; q++) row[at + q] += basis[q];
      total += mass;
    }
  }
  return total;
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
  const count = supplies.carried.length;
  const nodes = new Float64Array((edges.length - 1) * nodesPerCell).map((_, q) => {
    const cell = Math.floor(q / nodesPerCell);
    return edges[cell] + unit.nodes[q % nodesPerCell] * (edges[cell + 1] - edges[cell]);
  });
  const row = new Float64Array(nodes.length);
  const weights = sparseMatrix(withYield ? 2 * count : count, nodes.length, (at, add) => {
    const carried = supplies.carried[at % count];
    const factor = factorOf(supplies, at % count);
    const first = locate(edges, carried + factor * harvest.lower);
    const last = Math.min(locate(edges, carried + factor * harvest.upper), edges.length - 2);
    let total = 0;
    for (let cell = first; cell <= last; cell++) {
      const span = [(edges[cell] - carried) / factor, (edges[cell + 1] - edges[cell]) / factor];
      total += weighCell(harvest, span, at >= count, row, cell * nodesPerCell);
    }
    for (let q = first * nodesPerCell; q < (last + 1) * nodesPerCell; q++) add(q, row[q] / total);
  });
  return { nodes, weights, edges };
}

const recent = new WeakMap<Harvest, Recent<HarvestQuadrature>>();

export const certain = { nodes: Float64Array.of(0), weights: Float64Array.of(1) };

/**
 * A rule that is exact for a discrete harvest, and of high order for a continuous one. `fineness` narrows its cells.
 * `withYield` gives a rule by cells a second row for each supply, in which a harvest counts by its size.
 * `widens` saves on cells that stocks seldom reach, which would blur the threshold of disposal.
 */
export function accurateQuadrature(
  model: StorageModel,
  supplies: Supplies,
  { fineness = 1, withYield = false, widens = !hasDisposal(model) } = {},
): HarvestQuadrature {
  const { harvest } = model;
  const { continuous } = harvest;
  if (supplies.factors[0] === 0) return quadratureByNodes(supplies, certain);
  if (!continuous) return quadratureByNodes(supplies, harvest.quadrature(0));
  const edges = cellEdges(model, supplies, continuous.scale, fineness, widens);
  const { factors, carried } = supplies;
  const key = Float64Array.from([
    Number(withYield),
    factors.length,
    carried.length,
    ...factors,
    ...carried,
    ...edges,
  ]);
  const known = recent.get(harvest) ?? new Recent();
  recent.set(harvest, known);
  return known.get(key, () => quadratureByCells(harvest, supplies, edges, withYield));
}
