import { isSmoothed, nextFactor, type StorageModel } from "@carryover/model";
import { localWeights } from "@carryover/numerics";
import type { ConsumptionRule } from "./rule/consumption-rule.ts";

/** `precise` integrates the harvest accurately and samples nothing; `paper` follows the authors. */
export type Preset = "precise" | "paper";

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
