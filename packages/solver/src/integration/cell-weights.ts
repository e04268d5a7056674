import type { Harvest } from "@carryover/model";
import { gaussLegendre, locate } from "@carryover/numerics";
import { cubicWeights, nodesPerCell, unitCell } from "./cells.ts";

const fineRule = gaussLegendre(6);
const basis = new Float64Array(nodesPerCell);

/** On a cell narrower than this many of the harvest's scales, the density is so near a cubic that the cell's own nodes integrate it. */
const narrow = 0.6;

/** The weights on the cells' nodes that give an expectation over a continuous harvest, for one supply at a time. */
export class CellWeights {
  /** By node. They hold from the first to the end that `weigh` last returned. */
  readonly weights: Float64Array;
  /** The same, where each harvest counts by its size over the mean. */
  readonly byYield: Float64Array;
  private readonly harvest: Harvest;
  private readonly edges: Float64Array;

  constructor(harvest: Harvest, edges: Float64Array) {
    this.harvest = harvest;
    this.edges = edges;
    this.weights = new Float64Array((edges.length - 1) * nodesPerCell);
    this.byYield = new Float64Array(this.weights.length);
  }

  /** The nodes that the supply carried + factor·harvest can reach. */
  reach(carried: number, factor: number): [first: number, end: number] {
    const { edges, harvest } = this;
    const last = Math.min(locate(edges, carried + factor * harvest.upper), edges.length - 2);
    return [locate(edges, carried + factor * harvest.lower) * nodesPerCell, (last + 1) * nodesPerCell];
  }

  /** Sets the weights of that supply, and returns its reach. */
  weigh(carried: number, factor: number): [first: number, end: number] {
    const { edges, weights, byYield } = this;
    const { lower, upper, mean, continuous } = this.harvest as Required<Harvest>;
    const { density, scale } = continuous;
    const [first, end] = this.reach(carried, factor);
    for (let at = first, cell = first / nodesPerCell; at < end; at += nodesPerCell, cell++) {
      const start = (edges[cell] - carried) / factor;
      const width = (edges[cell + 1] - edges[cell]) / factor;
      if (width > narrow * scale || start < lower || start + width > upper) {
        this.weighFinely(at, start, width);
        continue;
      }
      for (let q = 0; q < nodesPerCell; q++) {
        const y = start + unitCell.nodes[q] * width;
        weights[at + q] = unitCell.weights[q] * width * density(y);
        byYield[at + q] = weights[at + q] * y;
      }
    }
    let total = 0;
    for (let q = first; q < end; q++) total += weights[q];
    const [toOne, toMean] = [1 / total, 1 / (total * mean)];
    for (let q = first; q < end; q++) {
      weights[q] *= toOne;
      byYield[q] *= toMean;
    }
    return [first, end];
  }

  /** Integrates each node's cubic by a composite rule, for a cell that spans `width` of the harvest from `start`. */
  private weighFinely(at: number, start: number, width: number): void {
    const { weights, byYield } = this;
    const { lower, upper, continuous } = this.harvest as Required<Harvest>;
    const low = Math.max(start, lower);
    const length = Math.min(start + width, upper) - low;
    const panels = Math.ceil(length / (1.5 * continuous.scale));
    for (let q = at; q < at + nodesPerCell; q++) {
      weights[q] = 0;
      byYield[q] = 0;
    }
    for (let panel = 0; panel < panels; panel++) {
      for (let i = 0; i < fineRule.nodes.length; i++) {
        const y = low + ((panel + fineRule.nodes[i]) * length) / panels;
        cubicWeights(
          (y - start) / width,
          (fineRule.weights[i] * length * continuous.density(y)) / panels,
          basis,
        );
        for (let q = 0; q < nodesPerCell; q++) {
          weights[at + q] += basis[q];
          byYield[at + q] += basis[q] * y;
        }
      }
    }
  }
}
