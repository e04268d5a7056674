import type { Product, Task } from "@carryover/artifacts";
import { CarryoverError, message } from "@carryover/errors";
import { type Preset, solve, warningsOf } from "@carryover/solver";
import { optional } from "../optional.ts";
import { type Calibration, calibratedModel } from "../stored/calibration.ts";
import { storedChain } from "../stored/chain.ts";
import { solutionTables } from "../stored/equilibrium.ts";

export interface SolveParameters extends Calibration {
  preset: Preset;
  gridPoints?: number;
}

interface Role {
  label: string;
  /** Whether the run fails without it. */
  required: boolean;
  /** Whether the paper solves this very model, so that its inaccuracy is part of what is being reproduced. */
  isPublished: boolean;
}

/** Solves one calibration on the chain among its inputs. */
export const run: Task<SolveParameters & Role> = ({ parameters, tables }) => {
  const { preset, gridPoints, label, required, isPublished, ...calibration } = parameters;
  const work = (): Product => {
    const options = { preset, gridPoints };
    const equilibrium = solve(calibratedModel(calibration, storedChain(tables)), options);
    const warnings = warningsOf(equilibrium, options, !isPublished).map(
      (warning) => message`In the model "${label}": ${warning}`,
    );
    return { tables: solutionTables(calibration, equilibrium), warnings };
  };
  if (!required) return optional(`The model "${label}"`, work);
  try {
    return work();
  } catch (error) {
    throw error instanceof CarryoverError
      ? new CarryoverError(error.code, message`In the model "${label}": ${error.message}`)
      : error;
  }
};
