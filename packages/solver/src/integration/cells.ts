import { type Harvest, type StorageModel, seasonalStocks } from "@carryover/model";
import { extent, gaussLegendre, lagrangeScales } from "@carryover/numerics";
import type { Supplies } from "./supplies.ts";

// Next period's supply is cut into cells. On each, a function of the supply is taken to be the cubic through its values
// at four Gauss nodes, and that cubic is integrated against the harvest's density.

export const nodesPerCell = 4;

/** The nodes and weights of a cell from 0 to 1. */
export const unitCell = gaussLegendre(nodesPerCell);

const scales = lagrangeScales(unitCell.nodes);

/** Writes `factor` times the weights on a cell's nodes that give their cubic at the place `t`, from 0 to 1 along the cell. */
export function cubicWeights(t: number, factor: number, out: Float64Array, at = 0): void {
  const { nodes } = unitCell;
  const a = t - nodes[0];
  const b = t - nodes[1];
  const c = t - nodes[2];
  const d = t - nodes[3];
  out[at] = factor * b * c * d * scales[0];
  out[at + 1] = factor * a * c * d * scales[1];
  out[at + 2] = factor * a * b * d * scales[2];
  out[at + 3] = factor * a * b * c * scales[3];
}

/** Every cell's nodes, rising. Cell c holds those from c · nodesPerCell. */
export const cellNodes = (edges: Float64Array): Float64Array =>
  new Float64Array((edges.length - 1) * nodesPerCell).map((_, q) => {
    const cell = Math.floor(q / nodesPerCell);
    return edges[cell] + unitCell.nodes[q % nodesPerCell] * (edges[cell + 1] - edges[cell]);
  });

/** The supply up to which prices may bend sharply: consumption, the stock that a season needs, and any limit in reach. */
export function bendsUpTo(model: StorageModel, top: number): number {
  const { harvest, capacity, policy } = model;
  return (
    harvest.mean +
    Math.max(...seasonalStocks(model), capacity < top ? capacity : 0, Math.min(policy.capacity, top))
  );
}

export interface CellOptions {
  /** Divides the width of every cell. */
  fineness: number;
  /** Doubles the cells that stocks seldom reach. */
  widens: boolean;
}

/**
 * The edges of cells that cover some supplies under a continuous harvest. Cells are about as wide as the harvest's
 * standard deviation, wider where stocks are large, and narrower where the price climbs without bound.
 */
export function cellEdges(
  model: StorageModel,
  supplies: Supplies,
  { fineness, widens }: CellOptions,
): Float64Array {
  const { harvest, demand, output, priceCap, seasons, leastConsumption } = model;
  const { scale: unit } = harvest.continuous as Required<Harvest>["continuous"];
  const { carried, factors } = supplies;
  const [least, most] = extent(output);
  const [leastFactor, mostFactor] = extent(factors);
  const [[bottom], [, top]] = [harvest.lower, harvest.upper].map((size) =>
    extent(carried.map((stock, supply) => stock + factors[supply] * size)),
  );
  const reach = bendsUpTo(model, top);
  // A season's prices bend as sharply as the smallest later harvest lets them.
  const smallest = Math.max(Math.min(...seasons), Math.max(...seasons) / 8);
  const wanted = unit * Math.min(leastFactor, seasons.length > 1 ? smallest : Infinity);
  const scale = Math.max(wanted, (Math.min(reach, top) - bottom) / 1500);
  // A grid ends where stocks all but never go, so they seldom pass a quarter of the way.
  const seldom = Math.max(7 * unit * mostFactor, (top - reach) / 4);
  const edges = [bottom];
  for (let edge = bottom; edge < top; edges.push(edge)) {
    const beyond = edge - reach - (most - least);
    const width = Math.max(
      widens && beyond > seldom ? 2 * scale : scale,
      0.05 * beyond,
      (most - least) / 200,
    );
    const room = Math.max(edge + least, leastConsumption) - demand.lowerBound;
    edge += Math.min(width, priceCap < Infinity ? width : Math.max(0.08 * room, scale / 64)) / fineness;
  }
  return Float64Array.from(edges);
}
