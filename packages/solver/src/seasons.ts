import { localWeights } from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import type { StorageModel } from "./model.ts";

// Inside the packages seasons count from 0. Users count them from 1.

/** What the solver finds for one season. Its tables are laid out by state and then grid stock. */
export interface SeasonSolution {
  readonly grid: Float64Array;
  /** v = e^(−δ)·E[M·f] − k(I). */
  readonly values: Float64Array;
  /** H, where producers respond and a harvest follows. */
  readonly plans?: Float64Array;
}

export interface SolvedSeason extends SeasonSolution {
  readonly rule: ConsumptionRule;
}

/** A model with a solution, final or not. */
export interface Solved {
  readonly model: StorageModel;
  /** @internal */
  readonly seasons: readonly SolvedSeason[];
}

/** The season some periods later, or earlier. */
export const seasonAfter = ({ seasons: { length } }: StorageModel, season: number, periods = 1): number =>
  (((season + periods) % length) + length) % length;

/** The factor on the harvest that follows a season. */
export const nextFactor = (model: StorageModel, season: number): number =>
  model.seasons[seasonAfter(model, season)];

/** Whether a continuous harvest follows a season. It smooths every function of the stock. */
export const isSmoothed = (model: StorageModel, season: number): boolean =>
  model.harvest.continuous !== undefined && nextFactor(model, season) > 0;

/** The stock at the end of each season that would keep consumption level through a year of mean harvests. */
export function seasonalStocks({ seasons, harvest }: StorageModel): number[] {
  let total = 0;
  const totals = seasons.map((factor) => {
    total += (factor - 1) * harvest.mean;
    return total;
  });
  const least = Math.min(...totals);
  return totals.map((stock) => stock - least);
}

/** The season that closes the crop year: its stocks are lowest, and a good harvest follows it. */
export const closingSeason = (model: StorageModel): number => seasonalStocks(model).indexOf(0);

const [smoothWeights, kinkedWeights] = [new Float64Array(6), new Float64Array(2)];

/** A table's value at one stock and state. Beyond the top of the grid, the top stands in. */
export function tableAt(
  grid: Float64Array,
  table: Float64Array,
  isSmooth: boolean,
  stock: number,
  state: number,
): number {
  const weights = isSmooth && grid.length >= 6 ? smoothWeights : kinkedWeights;
  const first = state * grid.length + localWeights(grid, Math.min(stock, grid[grid.length - 1]), weights);
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * table[first + i];
  return total;
}

/** The factor on the next harvest, by season and plan together, after a period that ends with some stock. */
export function plannedFactor(
  { model, seasons }: Solved,
  season: number,
  stock: number,
  state: number,
): number {
  const { grid, plans } = seasons[season];
  const plan = plans ? Math.max(0, tableAt(grid, plans, isSmoothed(model, season), stock, state)) : 1;
  return nextFactor(model, season) * plan;
}
