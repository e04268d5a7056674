import type { Product, Task } from "@carryover/artifacts";
import { CarryoverError, message } from "@carryover/errors";
import { accuracyWarnings, type Preset, solve } from "@carryover/solver";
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

/** The same for all such models, so that it is shown once. */
const publishedInaccuracy =
  "The paper's method has an Euler error above 1e-3 in some of its own models, and the replication reproduces that error. The report's section on numerical accuracy sets it beside a precise solution.";

/** Solves one calibration on the chain among its inputs. */
export const run: Task<SolveParameters & Role> = ({ parameters, tables }) => {
  const { preset, gridPoints, label, required, isPublished, ...calibration } = parameters;
  const work = (): Product => {
    const options = { preset, gridPoints };
    const equilibrium = solve(calibratedModel(calibration, storedChain(tables)), options);
    const named = (warning: string): string => message`In the model "${label}": ${warning}`;
    const inaccuracy = accuracyWarnings(equilibrium);
    const warnings = equilibrium.warnings.map((warning) =>
      isPublished && inaccuracy.includes(warning) ? publishedInaccuracy : named(warning),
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
