import { type ReducedBasis, reducedBasisOf } from "@carryover/discretization";
import { type StorageModel, scalesHarvest, stockScale } from "@carryover/model";
import {
  addMultiple,
  type BandMatrix,
  localWeights,
  matrixPower,
  productByRows,
  Recent,
  type SparseMatrix,
  slopeMatrix,
  sparseMatrix,
  sparseProduct,
  transpose,
  transposeDense,
} from "@carryover/numerics";
import type { HarvestQuadrature } from "../integration/harvest-quadrature.ts";
import { type CoarseGrid, coarseSystem, type Linearization } from "./coarse-system.ts";
import { rowsOf } from "./fewer-states.ts";
import { quadratureOfYear } from "./linearization.ts";

/** Grid points about a standard deviation of output apart. Averaging over the harvest already removes any finer error. */
function coarsePoints(grid: Float64Array, scale: number): number[] {
  const points = [0];
  for (let s = 1, last = 0; s < grid.length; s++) {
    if (grid[s] - last < Math.max(0.8 * scale, last / 50) && s < grid.length - 1) continue;
    points.push(s);
    last = grid[s];
  }
  return points.length < 4
    ? [0, 1, 2, 3].map((third) => Math.round((third * (grid.length - 1)) / 3))
    : points;
}

/** A coarse grid, with the interpolation from it to the grid. */
function coarsened(
  grid: Float64Array,
  scale: number,
): Omit<CoarseGrid, "quadrature"> & { refinement: SparseMatrix } {
  const points = coarsePoints(grid, scale);
  const stocks = Float64Array.from(points, (s) => grid[s]);
  const weights = new Float64Array(4);
  const refinement = sparseMatrix(grid.length, points.length, (s, add) => {
    const first = localWeights(stocks, grid[s], weights);
    for (let i = 0; i < weights.length; i++) add(first + i, weights[i]);
  });
  return { points, stocks, slopes: slopeMatrix(stocks), refinement };
}

const coarsenings = new Recent<ReturnType<typeof coarsened>>();

/**
 * Speeds up a fixed-point iteration on tables by state and stock. A step of such an iteration hardly shrinks errors that
 * are smooth in the stock and persistent under the chain. But a coarse grid of stocks and the few states of the chain's
 * reduced basis are enough to describe those errors, so Newton's equation (1 − J)·error = change can be solved for them
 * directly, where J is the step's derivative. The step itself removes the other errors, and alone decides the fixed point.
 */
export class TwoGridPreconditioner {
  readonly basis: ReducedBasis;
  /** The periods in one step. */
  private readonly periods: number;
  /** Between the basis states, over the periods of one step. */
  private readonly transition: SparseMatrix;
  private readonly coarse: CoarseGrid;
  private readonly gridPoints: number;
  /** From the coarse grid to the grid. */
  private readonly refinement: SparseMatrix;
  private system?: BandMatrix;
  /** Space for a table on the basis states, and for one on all states. */
  private readonly few: Float64Array;
  private readonly all: Float64Array;

  /** `grid` and `own` are the closing season's grid and quadrature. That quadrature is the year's where the harvest is iid. */
  constructor(model: StorageModel, grid: Float64Array, own: HarvestQuadrature) {
    const quadrature = scalesHarvest(model) ? quadratureOfYear(model, grid) : own;
    this.periods = model.seasons.length;
    const scale = stockScale(model);
    const { points, stocks, slopes, refinement } = coarsenings.get(Float64Array.from([scale, ...grid]), () =>
      coarsened(grid, scale),
    );
    this.basis = reducedBasisOf(model.rates);
    this.transition = matrixPower(this.basis.transition, this.periods);
    this.coarse = { points, stocks, slopes, quadrature };
    this.gridPoints = grid.length;
    this.refinement = refinement;
    this.few = new Float64Array(this.basis.states.length * grid.length);
    this.all = new Float64Array(model.rates.size * grid.length);
  }

  /** About how many steps on a table of `states` states cost as much as `linearize`. */
  costInSteps(states: number): number {
    return Math.floor(this.basis.states.length ** 3 / (30 * states * this.periods));
  }

  /** Sets J, from the step's linearization at the quadrature's nodes in each basis state, by its place in the basis. */
  linearize(linearizationIn: (place: number, nodes: Float64Array) => Linearization): void {
    const linearizations = Array.from(this.basis.states, (_, place) =>
      linearizationIn(place, this.coarse.quadrature.nodes),
    );
    this.system = coarseSystem(this.coarse, this.transition, linearizations);
  }

  /** The rows of a table that belong to the basis states. A table that has only those is copied whole. */
  onBasis(table: Float64Array, stocks = this.gridPoints): Float64Array {
    const { states } = this.basis;
    return table.length === states.length * stocks ? table.slice() : rowsOf(table, stocks, states);
  }

  /** Interpolates a table on the basis states to every state. The result is valid until the next call. */
  onAllStates(few: Float64Array): Float64Array {
    sparseProduct(this.basis.interpolation, few, this.gridPoints, this.all);
    return this.all;
  }

  /** Given a table of values and its image under a step, adds to the image about what all later steps would add. */
  correctValues(before: Float64Array, after: Float64Array): void {
    const { system, few } = this;
    if (!system) return;
    const places = this.placesIn(after);
    const change = new Float64Array(system.size);
    for (let i = 0; i < places.length; i++) change[i] = after[places[i]] - before[places[i]];
    const later = system.solve(change);
    addMultiple(later, -1, change);
    transposeDense(later, this.coarse.points.length, this.basis.states.length, change);
    productByRows(this.refinement, change, few);
    addMultiple(after, 1, after.length === few.length ? few : this.onAllStates(few));
  }

  /** The same for a distribution, which moves by the transpose of J. */
  correctMasses(before: Float64Array, after: Float64Array): void {
    const { system, few, all } = this;
    if (!system) return;
    const [byState, change] = [0, 1].map(() => new Float64Array(system.size));
    all.set(after);
    addMultiple(all, -1, before);
    sparseProduct(transpose(this.basis.interpolation), all, this.gridPoints, few);
    productByRows(transpose(this.refinement), few, byState);
    transposeDense(byState, this.basis.states.length, this.coarse.points.length, change);
    const total = system.solveTransposed(change);
    const places = this.placesIn(after);
    for (let i = 0; i < places.length; i++) after[places[i]] += total[i] - change[i];
  }

  /** The place in a table of each of the coarse system's unknowns. */
  private placesIn(table: Float64Array): Int32Array {
    const { gridPoints } = this;
    const { points } = this.coarse;
    const { states } = this.basis;
    const isFew = table.length === this.few.length;
    const places = new Int32Array(points.length * states.length);
    for (let c = 0; c < points.length; c++) {
      for (let i = 0; i < states.length; i++)
        places[c * states.length + i] = (isFew ? i : states[i]) * gridPoints + points[c];
    }
    return places;
  }
}
