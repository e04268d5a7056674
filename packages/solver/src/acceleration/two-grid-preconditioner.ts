import { type ReducedBasis, reducedBasisOf } from "@carryover/discretization";
import { type StorageModel, stockScale } from "@carryover/model";
import {
  addMultiple,
  type BandMatrix,
  localWeights,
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
import { type Carry, type CoarseGrid, coarseSystem } from "./coarse-system.ts";

/** Grid points about a standard deviation of output apart. The harvest itself wipes out anything finer. */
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
): Omit<CoarseGrid, "harvest"> & { refinement: SparseMatrix } {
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
 * The slow modes of an iteration on tables: errors that are smooth in the stock and last under the chain. A step
 * hardly shrinks them, but they are few, so Newton's equation (1 − J)·error = change can be solved for them outright,
 * on the chain's skeleton and a coarse grid. The step itself sees to the rest, and alone decides the fixed point.
 */
export class TwoGridPreconditioner {
  readonly skeleton: ReducedBasis;
  private readonly coarse: CoarseGrid;
  private readonly gridPoints: number;
  /** From the coarse grid to the grid. */
  private readonly refinement: SparseMatrix;
  private system?: BandMatrix;
  /** A table on the skeleton, and one on the whole chain. */
  private readonly few: Float64Array;
  private readonly all: Float64Array;

  constructor(model: StorageModel, grid: Float64Array, harvest: HarvestQuadrature) {
    const scale = stockScale(model);
    const { points, stocks, slopes, refinement } = coarsenings.get(Float64Array.from([scale, ...grid]), () =>
      coarsened(grid, scale),
    );
    this.skeleton = reducedBasisOf(model.rates);
    this.coarse = { points, stocks, slopes, harvest };
    this.gridPoints = grid.length;
    this.refinement = refinement;
    this.few = new Float64Array(this.skeleton.states.length * grid.length);
    this.all = new Float64Array(model.rates.size * grid.length);
  }

  /** About how many steps on a table of `states` states cost as much as `linearize`. */
  costInSteps(states: number): number {
    return Math.floor(this.skeleton.states.length ** 3 / (30 * states));
  }

  /** Sets J, from what is carried on in each of the skeleton's states. */
  linearize(carries: Carry[]): void {
    this.system = coarseSystem(this.coarse, this.skeleton.transition, carries);
  }

  /** The rows of a table that belong to the skeleton's states. A table on the skeleton is all such rows. */
  onSkeleton(table: Float64Array): Float64Array {
    if (table.length === this.few.length) return table.slice();
    const stocks = this.gridPoints;
    const rows = new Float64Array(this.few.length);
    for (const [i, state] of this.skeleton.states.entries())
      rows.set(table.subarray(state * stocks, (state + 1) * stocks), i * stocks);
    return rows;
  }

  /** Interpolates a table on the skeleton to every state. The result is valid until the next call. */
  onAllStates(few: Float64Array): Float64Array {
    sparseProduct(this.skeleton.interpolation, few, this.gridPoints, this.all);
    return this.all;
  }

  /** Given a table of values and its image under a step, adds to the image about what all later steps would. */
  correctValues(before: Float64Array, after: Float64Array): void {
    const { system, few } = this;
    if (!system) return;
    const places = this.placesIn(after);
    const change = new Float64Array(system.size);
    for (let i = 0; i < places.length; i++) change[i] = after[places[i]] - before[places[i]];
    const later = system.solve(change);
    addMultiple(later, -1, change);
    transposeDense(later, this.coarse.points.length, this.skeleton.states.length, change);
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
    sparseProduct(transpose(this.skeleton.interpolation), all, this.gridPoints, few);
    productByRows(transpose(this.refinement), few, byState);
    transposeDense(byState, this.skeleton.states.length, this.coarse.points.length, change);
    const total = system.solveTransposed(change);
    const places = this.placesIn(after);
    for (let i = 0; i < places.length; i++) after[places[i]] += total[i] - change[i];
  }

  /** The place in a table of each of the coarse system's unknowns. */
  private placesIn(table: Float64Array): Int32Array {
    const { gridPoints } = this;
    const { points } = this.coarse;
    const { states } = this.skeleton;
    const isFew = table.length === this.few.length;
    const places = new Int32Array(points.length * states.length);
    for (let c = 0; c < points.length; c++) {
      for (let i = 0; i < states.length; i++)
        places[c * states.length + i] = (isFew ? i : states[i]) * gridPoints + points[c];
    }
    return places;
  }
}
