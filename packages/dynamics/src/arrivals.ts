import {
  type ConsumptionRule,
  forEachSplitNode,
  type HarvestRule,
  nodesPerCell,
  splitCells,
} from "@carryover/solver";

/**
 * The points (availability, state) that carry probability after the harvest. First come the harvest rule's nodes, by
 * state. A cell with a kink hands its nodes' mass on to *split points*, on either side of the kink, which come last.
 */
export class Arrivals {
  readonly state: Int32Array;
  readonly price: Float64Array;
  readonly inventory: Float64Array;
  /** How many points are nodes. */
  readonly nodes: number;
  /** For each split point, the first node of its cell, and its share of each of that cell's nodes. */
  private readonly cells: number[] = [];
  private readonly shares: number[] = [];

  constructor(rule: ConsumptionRule, harvest: HarvestRule, extraOutput: number) {
    const { output, seasons } = rule.model;
    const count = harvest.nodes.length;
    const bendsOf = (z: number): number[] =>
      seasons.length > 1 && harvest.edges ? rule.bends(z, 0.1) : rule.kinks(z);
    const splits = Array.from(output, (level, z) => splitCells(harvest, bendsOf(z), level + extraOutput));
    const pieces = splits.flat().reduce((total, { breaks }) => total + breaks.length - 1, 0);
    this.nodes = output.length * count;
    this.state = new Int32Array(this.nodes + pieces * nodesPerCell);
    this.price = new Float64Array(this.state.length);
    this.inventory = new Float64Array(this.state.length);
    for (let z = 0; z < output.length; z++) {
      const shift = output[z] + extraOutput;
      const [from, to] = [z * count, (z + 1) * count];
      this.state.fill(z, from, to);
      rule.pricesAlong(harvest.nodes, shift, z, this.price.subarray(from, to));
      rule.inventoriesAlong(harvest.nodes, shift, z, this.inventory.subarray(from, to));
      for (const { cell, breaks } of splits[z]) {
        forEachSplitNode(breaks, (node, shares) => {
          const point = this.nodes + this.cells.length;
          const consumption = rule.consumption(node + shift, z);
          this.state[point] = z;
          this.price[point] = rule.priceOf(consumption);
          this.inventory[point] = rule.inventoryOf(consumption, node + shift, z);
          this.cells.push(from + cell * nodesPerCell);
          for (let q = 0; q < nodesPerCell; q++) this.shares.push(shares[q]);
        });
      }
    }
  }

  /** Moves the mass of each cell with a kink from its nodes to its split points. */
  split(masses: Float64Array): void {
    const { nodes, cells, shares } = this;
    for (let i = 0; i < cells.length; i++) {
      let mass = 0;
      for (let q = 0; q < nodesPerCell; q++) mass += shares[i * nodesPerCell + q] * masses[cells[i] + q];
      masses[nodes + i] = mass;
    }
    this.clearCells(masses);
  }

  /** The transpose of `split`: gives the nodes of each cell with a kink the values of its least-squares cubic. */
  smooth(values: Float64Array): void {
    const { nodes, cells, shares } = this;
    this.clearCells(values);
    for (let i = 0; i < cells.length; i++) {
      for (let q = 0; q < nodesPerCell; q++)
        values[cells[i] + q] += shares[i * nodesPerCell + q] * values[nodes + i];
    }
  }

  private clearCells(byPoint: Float64Array): void {
    for (const cell of this.cells) for (let q = 0; q < nodesPerCell; q++) byPoint[cell + q] = 0;
  }
}
