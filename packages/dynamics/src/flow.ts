import {
  dot,
  Interpolation,
  localWeights,
  productByRows,
  type SparseMatrix,
  sparseProduct,
  transpose,
} from "@carryover/numerics";
import {
  accurateRule,
  type ConsumptionRule,
  type HarvestRule,
  nodesPerCell,
  requireTractable,
  type StorageModel,
} from "@carryover/solver";
import { Arrivals } from "./arrivals.ts";

/**
 * One period of the economy as a linear map, with no sampling. Distributions move forward through it and
 * expectations backward.
 *
 * A *table* is laid out by state and then grid stock. As a distribution it holds interpolation weights: they may be
 * slightly negative, and they integrate any smooth function of the stock to fourth order. Whatever has a kink (the
 * price, a stock-out) is measured at the arrival points instead.
 */
export class Flow {
  readonly model: StorageModel;
  readonly grid: Float64Array;
  readonly arrivals: Arrivals;
  readonly harvest: HarvestRule;
  private readonly harvestTransposed: SparseMatrix;
  private readonly transitionTransposed: SparseMatrix;
  /** Interpolates a table at each arrival point's inventory. */
  private readonly interpolation: Interpolation;
  private readonly pointsAtTop: number[] = [];
  private readonly byState: Float64Array;
  private readonly byPoint: Float64Array;

  /** `extraOutput` is added to every harvest. */
  constructor(rule: ConsumptionRule, grid: Float64Array, extraOutput = 0) {
    const { model } = rule;
    const { size, transition } = model.rates;
    this.model = model;
    this.grid = grid;
    this.harvest = accurateRule(model, grid);
    const nodes = this.harvest.nodes.length;
    requireTractable(model, grid.length, nodes);
    this.harvestTransposed = transpose(this.harvest.weights);
    this.transitionTransposed = transpose(transition);
    this.arrivals = new Arrivals(rule, this.harvest, extraOutput);
    const { inventory, state } = this.arrivals;
    this.byState = new Float64Array(size * grid.length);
    this.byPoint = new Float64Array(inventory.length);
    this.interpolation = new Interpolation(grid, model.harvest.continuous ? 3 : 1, inventory.length);
    for (let from = 0; from < inventory.length; ) {
      const to = from + (from < this.arrivals.nodes ? nodes : nodesPerCell);
      this.interpolation.place(inventory.subarray(from, to), from, state[from] * grid.length);
      from = to;
    }
    const top = grid[grid.length - 1];
    for (let point = 0; point < inventory.length; point++)
      if (inventory[point] >= top) this.pointsAtTop.push(point);
  }

  /** Cubic weights where the harvest smooths everything, and linear ones where it does not. */
  private blankWeights(): Float64Array {
    return new Float64Array(this.model.harvest.continuous ? 4 : 2);
  }

  private weigh(stock: number, weights: Float64Array): number {
    return localWeights(this.grid, Math.min(stock, this.grid[this.grid.length - 1]), weights);
  }

  blankTable(): Float64Array {
    return new Float64Array(this.byState.length);
  }

  blankMasses(): Float64Array {
    return new Float64Array(this.byPoint.length);
  }

  /** The distribution with one stock for certain, and the state drawn from `law`. */
  concentrated(stock: number, law: Float64Array): Float64Array {
    const weights = this.blankWeights();
    const first = this.weigh(stock, weights);
    const table = this.blankTable();
    for (let state = 0; state < law.length; state++) {
      for (let i = 0; i < weights.length; i++)
        table[state * this.grid.length + first + i] = weights[i] * law[state];
    }
    return table;
  }

  /** A table's value at one stock and state. */
  valueAt(table: Float64Array, stock: number, state: number): number {
    const weights = new Float64Array(this.model.harvest.continuous ? 6 : 2);
    const first = state * this.grid.length + this.weigh(stock, weights);
    return dot(weights, table.subarray(first, first + weights.length));
  }

  /** Draws the next state: from (stock, Z) to (stock, Z′). */
  transit(held: Float64Array, out = this.blankTable()): Float64Array {
    sparseProduct(this.transitionTransposed, held, this.grid.length, out);
    return out;
  }

  /** Adds the harvest: from (stock, Z′) to masses at the arrival points. */
  arrive(incoming: Float64Array, out = this.blankMasses()): Float64Array {
    productByRows(this.harvestTransposed, incoming, out);
    this.arrivals.split(out);
    return out;
  }

  /** Applies the storage rule: from masses at the arrival points to (stock, Z′). */
  store(masses: Float64Array, out = this.blankTable()): Float64Array {
    return this.interpolation.scatter(masses, out);
  }

  /** A table's values at the arrival points. */
  atArrivals(table: Float64Array, out = this.blankMasses()): Float64Array {
    return this.interpolation.gather(table, out);
  }

  /** The table of next period's expectation, given (stock, Z), of values at the arrival points. */
  expect(
    values: Float64Array,
    transition = this.model.rates.transition,
    out = this.blankTable(),
  ): Float64Array {
    const { byPoint, byState, arrivals } = this;
    if (values !== byPoint) byPoint.set(values);
    arrivals.smooth(byPoint);
    productByRows(this.harvest.weights, byPoint.subarray(0, arrivals.nodes), byState);
    sparseProduct(transition, byState, this.grid.length, out);
    return out;
  }

  /** Takes a table of expectations one period further back, in place. */
  expectAgain(table: Float64Array, transition: SparseMatrix): void {
    this.expect(this.atArrivals(table, this.byPoint), transition, table);
  }

  /** The share of `masses` whose stocks are at or beyond the top of the grid. */
  shareAtTop(masses: Float64Array): number {
    let share = 0;
    for (let i = 0; i < this.pointsAtTop.length; i++) share += masses[this.pointsAtTop[i]];
    return share;
  }
}
