import { locate } from "@carryover/numerics";
import { cubicWeights, nodesPerCell, unitCell } from "./cells.ts";
import type { HarvestQuadrature } from "./harvest-quadrature.ts";

/**
 * A cubic through a cell's nodes is a poor stand-in for a function with a kink in that cell. Its least-squares cubic is a
 * good one. That takes the function at *split points*: Gauss nodes on each smooth piece of the cell. At the cell's own
 * node q, the least-squares cubic of v is the sum, over the cell's split points, of the point's share q times v(point).
 */
export class SplitPoints {
  count = 0;
  /** By point, as far as `count`: where it is, the first node of its cell, and its share of each of the cell's nodes. */
  places = new Float64Array(16);
  cells = new Int32Array(16);
  shares = new Float64Array(16 * nodesPerCell);

  /** Adds the split points, in rising order, of the cells that hold some rising `kinks` less `shift`. The cells' nodes count from `firstNode`. */
  add({ edges }: Pick<HarvestQuadrature, "edges">, kinks: number[], shift: number, firstNode = 0): void {
    if (!edges) return;
    let cell = -1;
    let from = 0;
    for (let i = 0; i < kinks.length; i++) {
      const kink = kinks[i] - shift;
      if (!(kink > edges[0] && kink < edges[edges.length - 1])) continue;
      const own = locate(edges, kink);
      if (own !== cell) {
        if (cell >= 0) this.addPiece(edges, cell, from, edges[cell + 1], firstNode);
        cell = own;
        from = edges[cell];
      }
      this.addPiece(edges, cell, from, kink, firstNode);
      from = kink;
    }
    if (cell >= 0) this.addPiece(edges, cell, from, edges[cell + 1], firstNode);
  }

  private addPiece(edges: Float64Array, cell: number, from: number, to: number, firstNode: number): void {
    if (this.count === this.cells.length) this.grow();
    const { places, cells, shares } = this;
    const width = edges[cell + 1] - edges[cell];
    for (let i = 0; i < nodesPerCell; i++) {
      const point = this.count++;
      const at = point * nodesPerCell;
      places[point] = from + unitCell.nodes[i] * (to - from);
      cells[point] = firstNode + cell * nodesPerCell;
      cubicWeights(
        (places[point] - edges[cell]) / width,
        (unitCell.weights[i] * (to - from)) / width,
        shares,
        at,
      );
      for (let q = 0; q < nodesPerCell; q++) shares[at + q] /= unitCell.weights[q];
    }
  }

  private grow(): void {
    const { places, cells, shares } = this;
    this.places = new Float64Array(2 * places.length);
    this.cells = new Int32Array(2 * cells.length);
    this.shares = new Float64Array(2 * shares.length);
    this.places.set(places);
    this.cells.set(cells);
    this.shares.set(shares);
  }

  /** Gives the nodes of each cell with a kink the values of its least-squares cubic, from those at the points. */
  smooth(atPoints: Float64Array, atNodes: Float64Array): void {
    const { count, cells, shares } = this;
    this.clearCells(atNodes);
    for (let point = 0; point < count; point++) {
      for (let q = 0; q < nodesPerCell; q++)
        atNodes[cells[point] + q] += shares[point * nodesPerCell + q] * atPoints[point];
    }
  }

  /** The transpose of `smooth`: moves the mass of each cell with a kink from its nodes to its points. */
  split(atNodes: Float64Array, atPoints: Float64Array): void {
    const { count, cells, shares } = this;
    for (let point = 0; point < count; point++) {
      let mass = 0;
      for (let q = 0; q < nodesPerCell; q++)
        mass += shares[point * nodesPerCell + q] * atNodes[cells[point] + q];
      atPoints[point] = mass;
    }
    this.clearCells(atNodes);
  }

  private clearCells(atNodes: Float64Array): void {
    const { count, cells } = this;
    for (let point = 0; point < count; point += nodesPerCell)
      for (let q = 0; q < nodesPerCell; q++) atNodes[cells[point] + q] = 0;
  }
}
