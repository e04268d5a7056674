import { isSmoothed, type StorageModel } from "@carryover/model";
import { type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import {
  type SeasonSolution,
  type Supplies,
  SupplyResponseGrid,
  suppliesFrom,
  supplyRangeOf,
  tableAt,
} from "@carryover/solver";

/** The stocks that a period ends with. */
export interface Departure {
  season: number;
  solution: SeasonSolution;
  grid: Float64Array;
  /** Stocks below this are never held. */
  leastStock: number;
}

/** What a period's stocks put on offer in the next. */
export interface Sowing {
  supplies: Supplies;
  /** Where producers respond: H on the grid, and the map from a table by supply to one by stock. */
  response?: { plans: Float64Array; weights: SparseMatrix };
}

export function sowingOf(model: StorageModel, { season, solution, grid, leastStock }: Departure): Sowing {
  const solved = solution.plans;
  if (!solved) return { supplies: suppliesFrom(model, season, grid) };
  const isSmooth = isSmoothed(model, season);
  const stateOf = (at: number): number => Math.floor(at / grid.length);
  const plans = new Float64Array(model.rates.size * grid.length).map((_, at) =>
    Math.max(0, tableAt(solution.grid, solved, isSmooth, grid[at % grid.length], stateOf(at))),
  );
  const supplyGrid = new SupplyResponseGrid(
    model,
    season,
    supplyRangeOf(model, season, { grid, plans }, leastStock),
  );
  const width = supplyGrid.supplies.carried.length;
  const weights = sparseMatrix(plans.length, model.rates.size * width, (at, add) =>
    supplyGrid.forEachSupply(grid[at % grid.length], plans[at], (supply, weight) =>
      add(stateOf(at) * width + supply, weight),
    ),
  );
  return { supplies: supplyGrid.supplies, response: { plans, weights } };
}
