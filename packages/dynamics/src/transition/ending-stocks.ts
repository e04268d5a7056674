import { nextFactor, type StorageModel } from "@carryover/model";
import { type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import {
  planAt,
  type SeasonSolution,
  type Supplies,
  SupplyResponseGrid,
  suppliesFrom,
  supplyRangeOf,
} from "@carryover/solver";
import type { Holding } from "../simulation/path.ts";

/** The stocks that a season's periods may end with. */
export interface EndingStocks {
  season: number;
  solution: SeasonSolution;
  /** The grid that carries their distribution. It need not be the solver's. */
  grid: Float64Array;
  /** Stocks below this are never held. */
  leastStock: number;
  /** The likeliest atoms of the distribution, whose stocks are points of the grid. */
  atoms: Holding[];
}

/** Where producers respond: the plans H on the grid, and the map from a table by supply to one by stock. */
export interface SupplyResponse {
  plans: Float64Array;
  weights: SparseMatrix;
  supplyGrid: SupplyResponseGrid;
}

/** What a season's stocks put on offer in the next period. A `known` grid of supplies is used again if it covers the plans. */
export function suppliesAfter(
  model: StorageModel,
  { season, solution, grid, leastStock, atoms }: EndingStocks,
  known?: SupplyResponseGrid,
): { supplies: Supplies; response?: SupplyResponse } {
  if (!solution.plans) return { supplies: suppliesFrom(model, season, grid) };
  const planOf = (stock: number, state: number): number => planAt(model, season, solution, stock, state);
  const stateOf = (at: number): number => Math.floor(at / grid.length);
  const plans = new Float64Array(model.rates.size * grid.length).map((_, at) =>
    planOf(grid[at % grid.length], stateOf(at)),
  );
  const afterAtoms = atoms.flatMap(({ stock, state }) => {
    const factor = nextFactor(model, season) * planOf(stock, state);
    return Array.from(model.harvest.quadrature(0).nodes, (size) => model.survival * stock + factor * size);
  });
  const range = supplyRangeOf(model, season, { grid, plans }, leastStock);
  const supplyGrid = known?.covers(range)
    ? known
    : new SupplyResponseGrid(model, season, range, afterAtoms.slice(0, 2000));
  const width = supplyGrid.supplies.carried.length;
  const weights = sparseMatrix(plans.length, model.rates.size * width, (at, add) =>
    supplyGrid.forEachSupply(grid[at % grid.length], plans[at], (supply, weight) =>
      add(stateOf(at) * width + supply, weight),
    ),
  );
  return { supplies: supplyGrid.supplies, response: { plans, weights, supplyGrid } };
}
