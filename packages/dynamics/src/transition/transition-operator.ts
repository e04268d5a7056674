import { isSmoothed, nextFactor, type StorageModel, seasonAfter } from "@carryover/model";
import {
  Interpolation,
  isIdentity,
  localWeights,
  productByRows,
  type SparseMatrix,
  sparseProduct,
  timesVector,
  transpose,
  vectorTimes,
} from "@carryover/numerics";
import { accurateQuadrature, type HarvestQuadrature, type Supplies, tableAt } from "@carryover/solver";
import { type EndingStocks, type SupplyResponse, suppliesAfter } from "./ending-stocks.ts";
import { type Destination, QuadratureNodes, stateIn } from "./quadrature-nodes.ts";

/** Scratch space for values by node. All operators share it, since a year of them would otherwise hold a dozen copies. */
let nodeSpace = new Float64Array(0);

/**
 * The transition from the end of one period to the end of the next, as a linear map, with no sampling. Distributions move
 * forward through it and expectations backward. It has three stages: `transit` draws the next state, `arrive` adds the
 * harvest, which puts masses on the quadrature nodes, and `store` applies the storage rule.
 *
 * A *table* is laid out by state and then grid stock. As a distribution it holds interpolation weights: they may be
 * slightly negative, and they integrate any smooth function of the stock to fourth order. Whatever has a kink (the
 * price, a stock-out) is measured at the nodes instead.
 */
export class TransitionOperator {
  readonly model: StorageModel;
  readonly from: EndingStocks;
  readonly to: Destination;
  readonly supplies: Supplies;
  readonly nodes: QuadratureNodes;
  readonly quadrature: HarvestQuadrature;
  readonly response: SupplyResponse | undefined;
  /** Interpolates a table at each node's inventory. */
  private readonly interpolation: Interpolation;
  private readonly nodesOffGrid: number[] = [];
  /** Two tables by state and then supply. Only a harvest needs the first, since without one each supply is a node. Only plans need the second. */
  private readonly beforeHarvest?: Float64Array;
  private readonly underPlans: Float64Array;

  /** An operator `like` this one, out of the same season, lends whatever the two have in common. */
  constructor(model: StorageModel, from: EndingStocks, to: Destination, like?: TransitionOperator) {
    const { grid } = to;
    const { supplies, response } =
      like && like.from.solution.plans === from.solution.plans
        ? { supplies: like.supplies, response: like.response }
        : suppliesAfter(model, from, like?.response?.supplyGrid);
    this.model = model;
    this.from = from;
    this.to = to;
    this.supplies = supplies;
    this.response = response;
    this.quadrature =
      supplies === like?.supplies ? like.quadrature : accurateQuadrature(model, supplies, { widens: true });
    this.nodes = new QuadratureNodes(model, to, this.quadrature);
    const { inventory, runs } = this.nodes;
    if (!isIdentity(this.quadrature.weights)) this.beforeHarvest = this.blankIncoming();
    this.underPlans = this.response ? this.blankIncoming() : new Float64Array(0);
    const degree = isSmoothed(model, seasonAfter(model, from.season)) ? 3 : 1;
    this.interpolation = new Interpolation(grid, degree, inventory.length);
    for (const run of runs)
      this.interpolation.place(
        inventory.subarray(run.from, run.to),
        run.from,
        stateIn(to, run.state) * grid.length,
      );
    const [bottom, top] = [grid[0], grid[grid.length - 1]];
    for (const { from, to } of runs) {
      for (let point = from; point < to && inventory[point] < bottom; point++) this.nodesOffGrid.push(point);
      for (let point = to - 1; point >= from && inventory[point] >= top; point--)
        this.nodesOffGrid.push(point);
    }
  }

  /** The same operator with another destination, or out of a period with other plans. */
  with(to: Partial<Destination>, solution = this.from.solution): TransitionOperator {
    return new TransitionOperator(this.model, { ...this.from, solution }, { ...this.to, ...to }, this);
  }

  private byNode(): Float64Array {
    const count = this.nodes.price.length;
    if (nodeSpace.length < count) nodeSpace = new Float64Array(count);
    return nodeSpace.subarray(0, count);
  }

  private blankTable(): Float64Array {
    return new Float64Array(this.model.rates.size * this.from.grid.length);
  }

  private blankIncoming(): Float64Array {
    return new Float64Array(this.model.rates.size * this.supplies.carried.length);
  }

  blankMasses(): Float64Array {
    return new Float64Array(this.nodes.price.length);
  }

  /** The mean of the harvest as it is planned, as a table. */
  plannedOutput(): Float64Array {
    const size = nextFactor(this.model, this.from.season) * this.model.harvest.mean;
    return this.response?.plans.map((plan) => size * plan) ?? this.blankTable().fill(size);
  }

  /** The distribution with one stock for certain, and the state drawn from `law`. */
  concentrated(stock: number, law: Float64Array): Float64Array {
    const { grid, season } = this.from;
    // Cubic weights where the harvest smooths everything, and linear ones where it does not.
    const weights = new Float64Array(isSmoothed(this.model, season) ? 4 : 2);
    const first = localWeights(grid, Math.min(stock, grid[grid.length - 1]), weights);
    const table = this.blankTable();
    for (let state = 0; state < law.length; state++) {
      for (let i = 0; i < weights.length; i++)
        table[state * grid.length + first + i] = weights[i] * law[state];
    }
    return table;
  }

  /** A table's value at one stock and state. */
  valueAt(table: Float64Array, stock: number, state: number): number {
    return tableAt(this.from.grid, table, isSmoothed(this.model, this.from.season), stock, state);
  }

  /** From a distribution of (stock, Z) to one of (supply, Z). They are the same unless producers respond. */
  private toSupplies(held: Float64Array): Float64Array {
    return this.response ? vectorTimes(held, this.response.weights, this.underPlans) : held;
  }

  /** Plans the harvest and draws the next state: from (stock, Z) to (supply, Z′). */
  transit(held: Float64Array, out = this.blankIncoming()): Float64Array {
    sparseProduct(
      transpose(this.model.rates.transition),
      this.toSupplies(held),
      this.supplies.carried.length,
      out,
    );
    return out;
  }

  /** Adds the harvest: from (supply, Z′) to masses at the nodes. Without a harvest they are `incoming` itself. */
  arrive(incoming: Float64Array, out?: Float64Array): Float64Array {
    if (isIdentity(this.quadrature.weights)) return incoming;
    const masses = out ?? this.blankMasses();
    productByRows(transpose(this.quadrature.weights), incoming, masses);
    this.nodes.split(masses);
    return masses;
  }

  /** The masses at the nodes a period after a distribution. They are valid until the next use of any operator, other than `store`. */
  follow(held: Float64Array): Float64Array {
    const byNode = this.byNode();
    return this.arrive(this.transit(held, this.beforeHarvest ?? byNode), byNode);
  }

  /** Applies the storage rule: from masses at the nodes to (stock, Z′). */
  store(
    masses: Float64Array,
    out: Float64Array = new Float64Array(this.to.rule.model.rates.size * this.to.grid.length),
  ): Float64Array {
    return this.interpolation.scatter(masses, out);
  }

  /** The values at the nodes of a table of the later period. */
  atNodes(table: Float64Array, out = this.blankMasses()): Float64Array {
    return this.interpolation.gather(table, out);
  }

  /** The table of next period's expectation, given (stock, Z), of values at the nodes. */
  expect(
    values: Float64Array,
    transition = this.model.rates.transition,
    out = this.blankTable(),
  ): Float64Array {
    const { beforeHarvest, nodes, response } = this;
    const byNode = this.byNode();
    if (values.buffer !== byNode.buffer) byNode.set(values);
    nodes.smooth(byNode);
    if (beforeHarvest)
      productByRows(this.quadrature.weights, byNode.subarray(0, nodes.unsplit), beforeHarvest);
    const bySupply = beforeHarvest ?? byNode;
    sparseProduct(transition, bySupply, this.supplies.carried.length, response ? this.underPlans : out);
    return response ? timesVector(response.weights, this.underPlans, out) : out;
  }

  /** The standard deviation of the next price, as a table. */
  volatility(): Float64Array {
    const { price } = this.nodes;
    const mean = this.expect(price);
    const squares = this.byNode();
    for (let i = 0; i < squares.length; i++) squares[i] = price[i] * price[i];
    // Without a harvest, the scratch space has the size of a table.
    const second = this.expect(squares, undefined, this.beforeHarvest ? undefined : squares);
    for (let i = 0; i < mean.length; i++) mean[i] = Math.sqrt(Math.max(0, second[i] - mean[i] * mean[i]));
    return mean;
  }

  /** Takes the later period's table of expectations one period further back. */
  expectAgain(table: Float64Array, transition: SparseMatrix, out?: Float64Array): Float64Array {
    return this.expect(this.atNodes(table, this.byNode()), transition, out);
  }

  /** The share of `masses` whose stocks are at or beyond the top of the grid, or below a grid that does not start at zero. */
  shareOffGrid(masses: Float64Array): number {
    let share = 0;
    for (let i = 0; i < this.nodesOffGrid.length; i++) share += masses[this.nodesOffGrid[i]];
    return share;
  }
}
