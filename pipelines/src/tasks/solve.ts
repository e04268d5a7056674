import type { Task } from "@carryover/artifacts";
import { type Preset, solve } from "@carryover/solver";
import { type Calibration, calibratedModel } from "../stored/calibration.ts";
import { storedChain } from "../stored/chain.ts";
import { solutionTables } from "../stored/equilibrium.ts";

export interface SolveParameters extends Calibration {
  preset: Preset;
  gridPoints?: number;
}

/** Solves one calibration on the chain among its inputs. */
export const run: Task<SolveParameters> = ({
  parameters: { preset, gridPoints, ...calibration },
  tables,
}) => {
  const equilibrium = solve(calibratedModel(calibration, storedChain(tables)), { preset, gridPoints });
  return { tables: solutionTables(calibration, equilibrium), warnings: [...equilibrium.warnings] };
};
