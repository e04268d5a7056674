import type { Product, Task } from "@carryover/artifacts";
import { CarryoverError } from "@carryover/errors";
import { type Preset, solve } from "@carryover/solver";
import { optional } from "../optional.ts";
import { type Calibration, calibratedModel } from "../stored/calibration.ts";
import { storedChain } from "../stored/chain.ts";
import { solutionTables } from "../stored/equilibrium.ts";

export interface SolveParameters extends Calibration {
  preset: Preset;
  gridPoints?: number;
}

/** Solves one calibration on the chain among its inputs. The run can do without one that is not `required`. */
export const run: Task<SolveParameters & { label: string; required: boolean }> = ({ parameters, tables }) => {
  const { preset, gridPoints, label, required, ...calibration } = parameters;
  const work = (): Product => {
    const equilibrium = solve(calibratedModel(calibration, storedChain(tables)), { preset, gridPoints });
    return { tables: solutionTables(calibration, equilibrium), warnings: [...equilibrium.warnings] };
  };
  if (!required) return optional(`The model "${label}"`, work);
  try {
    return work();
  } catch (error) {
    throw error instanceof CarryoverError
      ? new CarryoverError(error.code, `In the model "${label}": ${error.message}`)
      : error;
  }
};
