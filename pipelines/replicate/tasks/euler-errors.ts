import type { Task } from "@carryover/artifacts";
import { eulerErrors } from "@carryover/dynamics";
import { results } from "@carryover/tables";
import { isSolved, storedEquilibrium } from "../stored/equilibrium.ts";

/** One column of Table E.1. */
export const run: Task<{ panel: string; seed: number }> = ({ parameters: { panel, seed }, tables }) => {
  if (!isSolved(tables)) return {};
  const { equilibrium, calibration } = storedEquilibrium(tables);
  const sizes = { grid_points: equilibrium.grid.length, states: equilibrium.model.rates.size };
  const errors = eulerErrors(equilibrium, { integration: "nodes", seed });
  return { tables: [results.eulerErrors.fromRows([{ panel, ...sizes, ...calibration, ...errors }])] };
};
