import { valuesAt } from "@carryover/discretization";
import { modelWith, type StorageModel } from "@carryover/model";
import type { SparseMatrix } from "@carryover/numerics";

/** The model on some of its states, with a transition matrix between those. It serves the solver alone. */
export function modelOn(
  { states, transition }: { states: Int32Array; transition: SparseMatrix },
  model: StorageModel,
): StorageModel {
  return modelWith(model, {
    rates: { ...model.rates, size: states.length, transition },
    discount: valuesAt(model.discount, states),
    output: valuesAt(model.output, states),
  });
}

/** Some rows of a table by state and stock. */
export function rowsOf(table: Float64Array, stocks: number, states: Int32Array): Float64Array {
  const rows = new Float64Array(states.length * stocks);
  for (const [i, state] of states.entries())
    rows.set(table.subarray(state * stocks, (state + 1) * stocks), i * stocks);
  return rows;
}
