import type { Task } from "@carryover/artifacts";
import { eulerErrors, stateAt } from "@carryover/dynamics";
import { results } from "@carryover/tables";
import { storedEquilibrium } from "../stored/equilibrium.ts";

/** One row of the second precision table. */
export const run: Task<{ seed: number }> = ({ parameters: { seed }, tables }) => {
  const { equilibrium } = storedEquilibrium(tables);
  const row = {
    preset: equilibrium.preset,
    grid_points: equilibrium.grid.length,
    ...eulerErrors(equilibrium, { integration: "independent", seed }),
    threshold_price: equilibrium.thresholdPrice(stateAt(equilibrium.model, "mean")),
  };
  return { tables: [results.independentErrors.fromRows([row])] };
};
