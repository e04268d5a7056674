import { isSmoothed, nextFactor, type StorageModel } from "@carryover/model";
import { localWeights } from "@carryover/numerics";
import type { Rule } from "./rule/rule.ts";

/** `precise` integrates the harvest accurately and samples nothing; `paper` follows the authors. */
export type Preset = "precise" | "paper";

/** What the solver finds for one season. Its tables are laid out by state and then grid stock. */
export interface SeasonSolution {
  readonly grid: Float64Array;
  /** The value of each stock, v = e^(−δ)·E[M′·P′] − k(I). */
  readonly values: Float64Array;
  /** The plans H, where producers respond and a harvest follows. */
  readonly plans?: Float64Array;
}

export interface SolvedSeason extends SeasonSolution {
  readonly rule: Rule;
}

/** A model with a solution, final or not. */
export interface Solved {
  readonly model: StorageModel;
  /** @internal */
  readonly seasons: readonly SolvedSeason[];
}

const [smoothWeights, kinkedWeights] = [new Float64Array(6), new Float64Array(2)];

/** Interpolates a table by state and grid stock, by a quintic if it is smooth and otherwise linearly. Beyond the top of the grid, the top stands in. */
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

/** The plan H after a period that ends with some stock. It is 1 where producers do not respond. */
export function planAt(
  model: StorageModel,
  season: number,
  { grid, plans }: SeasonSolution,
  stock: number,
  state: number,
): number {
  return plans ? Math.max(0, tableAt(grid, plans, isSmoothed(model, season), stock, state)) : 1;
}

/** The factor on the next harvest, by season and plan together. */
export const plannedFactor = (
  { model, seasons }: Solved,
  season: number,
  stock: number,
  state: number,
): number => nextFactor(model, season) * planAt(model, season, seasons[season], stock, state);
