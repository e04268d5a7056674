import { type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import {
  type ConsumptionRule,
  forEachSplitNode,
  type HarvestRule,
  nodesPerCell,
  splitCells,
} from "@carryover/solver";

/** The points (availability, state) that carry probability after the harvest, ordered by state. */
export interface Arrivals {
  readonly state: Int32Array;
  readonly price: Float64Array;
  readonly inventory: Float64Array;
  /** Takes masses at the harvest rule's nodes, laid out by node and then state, to masses at the points. */
  readonly fromNodes: SparseMatrix;
}

/** The points are the harvest rule's own nodes, except that a cell with a kink has nodes on either side of it. */
export function arrivalsOf(rule: ConsumptionRule, harvest: HarvestRule, extraOutput: number): Arrivals {
  const { rates, output } = rule.model;
  const splits = Array.from(output, (level, z) =>
    splitCells(
      harvest,
      rule.kinks(z).map((kink) => kink - level - extraOutput),
    ),
  );
  const extraPieces = splits.flat().reduce((total, { breaks }) => total + breaks.length - 2, 0);
  const count = rates.size * harvest.nodes.length + extraPieces * nodesPerCell;
  const state = new Int32Array(count);
  const price = new Float64Array(count);
  const inventory = new Float64Array(count);
  const firstNode = new Int32Array(count);
  const sharesByPoint = new Map<number, Float64Array>();

  let point = 0;
  const place = (node: number, z: number, q: number): void => {
    const availability = node + output[z] + extraOutput;
    const consumption = rule.consumption(availability, z);
    state[point] = z;
    price[point] = rule.priceOf(consumption);
    inventory[point] = rule.inventoryOf(consumption, availability, z);
    firstNode[point++] = q;
  };
  for (let z = 0; z < rates.size; z++) {
    let q = 0;
    for (const { cell, breaks } of splits[z]) {
      for (; q < cell * nodesPerCell; q++) place(harvest.nodes[q], z, q);
      forEachSplitNode(breaks, (node, shares) => {
        sharesByPoint.set(point, shares.slice());
        place(node, z, q);
      });
      q += nodesPerCell;
    }
    for (; q < harvest.nodes.length; q++) place(harvest.nodes[q], z, q);
  }

  const whole = Float64Array.of(1);
  const fromNodes = sparseMatrix(count, rates.size * harvest.nodes.length, (row, add) => {
    const shares = sharesByPoint.get(row) ?? whole;
    for (let i = 0; i < shares.length; i++) add((firstNode[row] + i) * rates.size + state[row], shares[i]);
  });
  return { state, price, inventory, fromNodes };
}
