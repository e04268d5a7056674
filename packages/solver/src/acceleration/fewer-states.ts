import { lumpingOf } from "@carryover/discretization";
import { modelWith, type StorageModel } from "@carryover/model";
import type { SparseMatrix } from "@carryover/numerics";
import type { SeasonSolution } from "../solution.ts";
import type { SolveSettings } from "../solve-options.ts";

/** The model on some of its states, with a transition matrix between those. It serves the solver alone. */
export function modelOn(
  { states, transition }: { states: Int32Array; transition: SparseMatrix },
  model: StorageModel,
): StorageModel {
  const pick = (byState: Float64Array): Float64Array => Float64Array.from(states, (state) => byState[state]);
  return modelWith(model, {
    rates: { ...model.rates, size: states.length, transition },
    discount: pick(model.discount),
    output: pick(model.output),
  });
}

/** Some rows of a table by state and stock. */
export function rowsOf(table: Float64Array, stocks: number, states: Int32Array): Float64Array {
  const rows = new Float64Array(states.length * stocks);
  for (const [i, state] of states.entries())
    rows.set(table.subarray(state * stocks, (state + 1) * stocks), i * stocks);
  return rows;
}

/**
 * Solves once for each group of states that storers cannot tell apart: those with the same discount factor and output, and
 * the same prospects of both. Activity makes such groups when demand has no exposure to it.
 */
export function solveByGroups(
  model: StorageModel,
  settings: SolveSettings,
  solve: (model: StorageModel, settings: SolveSettings) => readonly SeasonSolution[],
): readonly SeasonSolution[] {
  const labels = Array.from(model.discount, (discount, state) => `${discount} ${model.output[state]}`);
  const lumping = lumpingOf(model.rates.transition, labels);
  if (!lumping) return solve(model, settings);
  const { states, groups } = lumping;
  const { firstGuess: guess } = settings;
  const firstGuess = guess && ((availability: number, group: number) => guess(availability, states[group]));
  return solve(modelOn(lumping, model), { ...settings, firstGuess }).map(({ grid, values, plans }) => ({
    grid,
    values: rowsOf(values, grid.length, groups),
    plans: plans && rowsOf(plans, grid.length, groups),
  }));
}
