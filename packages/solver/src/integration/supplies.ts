import { nextFactor, type StorageModel } from "@carryover/model";

/** What may be on offer next period, before the state adds to it: supply r is carried[r] + factors[r]·harvest. */
export interface Supplies {
  readonly carried: Float64Array;
  readonly factors: Float64Array;
}

/** The supplies from a season's stocks, if producers do not respond. */
export const suppliesFrom = (model: StorageModel, season: number, grid: Float64Array): Supplies => ({
  carried: grid.map((stock) => model.survival * stock),
  factors: new Float64Array(grid.length).fill(nextFactor(model, season)),
});
