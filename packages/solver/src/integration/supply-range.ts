import { stationaryLaw } from "@carryover/discretization";
import { nextFactor, type StorageModel } from "@carryover/model";
import type { SeasonSolution } from "../solution.ts";

/** What a `SupplyResponseGrid` must cover: the mean of next period's supply, and the plans H of the stocks that matter. */
export interface SupplyRange {
  means: [number, number];
  plans: [number, number];
  /** Stocks below this are never held, so their plans are not among those. */
  leastStock: number;
}

/** The range of a season's plans, or a first guess at it if there are none yet. */
export function supplyRangeOf(
  model: StorageModel,
  season: number,
  { grid, plans }: Omit<SeasonSolution, "values">,
  leastStock = 0,
): SupplyRange {
  const size = nextFactor(model, season) * model.harvest.mean;
  const top = model.survival * grid[grid.length - 1];
  if (!plans) return { means: [0.6 * size, top + 1.2 * size], plans: [0.85, 1.05], leastStock };
  let [lowest, highest, least, most] = [Infinity, 0, Infinity, 0];
  for (const [state, mass] of stationaryLaw(model.rates).entries()) {
    for (let s = 0; s < grid.length; s++) {
      const plan = plans[state * grid.length + s];
      const mean = model.survival * grid[s] + size * plan;
      lowest = Math.min(lowest, mean);
      if (grid[s + 1] < leastStock) continue;
      highest = Math.max(highest, mean);
      if (mass > 1e-9) [least, most] = [Math.min(least, plan), Math.max(most, plan)];
    }
  }
  most = Math.max(most, 1e-3);
  // A plan far below the largest goes with a large stock, beside which the harvest's risk hardly matters.
  return { means: [lowest, highest], plans: [Math.max(least, 0.3 * most), most], leastStock };
}

/** A range that holds another too, and half as much again beyond it. */
export function widened(range: SupplyRange, other: SupplyRange): SupplyRange {
  const around = ([low, high]: number[], [least, most]: number[]): [number, number] => [
    Math.max(Math.min(low, least / 2), low - 1.5 * Math.max(0, low - least)),
    high + 1.5 * Math.max(0, most - high),
  ];
  return { ...range, means: around(range.means, other.means), plans: around(range.plans, other.plans) };
}
