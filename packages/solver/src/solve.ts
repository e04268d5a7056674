import { isDiscounted, requireEquilibrium, requireModel, type StorageModel } from "@carryover/model";
import { scarcityDiagnosis } from "./diagnostics/scarcity.ts";
import { requireStockouts } from "./diagnostics/solution-checks.ts";
import { warningsOf } from "./diagnostics/warnings.ts";
import { type Equilibrium, equilibriumOf } from "./equilibrium.ts";
import { Iterations } from "./iteration.ts";
import { solveAsPaper } from "./paper/paper-preset.ts";
import { solvePrecisely } from "./precise-preset.ts";
import { requireTractable, requireTractableYear } from "./size-limit.ts";
import { defaultHarvestNodes, type SolveOptions, solveSettings } from "./solve-options.ts";

/**
 * Finds the equilibrium by the endogenous grid method (Algorithm 1). It refuses a model that is known to have none,
 * and it throws rather than return a solution that has not converged.
 *
 * @example solve(model).price(1.1, 50)
 */
export function solve(model: StorageModel, options: SolveOptions = {}): Equilibrium {
  requireModel("solve", model);
  const settings = solveSettings(options);
  const { preset, gridPoints = 1, maxIterations, harvestNodes = defaultHarvestNodes } = settings;
  requireTractable(model, gridPoints, 1, settings);
  if (preset === "precise") requireTractableYear(model, settings);
  const asymptoticYield = requireEquilibrium(model);
  // Without a contraction there may be several fixed points, or none. Plain steps rise to the least, or run away.
  const watch = isDiscounted(model, asymptoticYield)
    ? undefined
    : (values: Float64Array) => requireStockouts(model, asymptoticYield, values);
  const iterations = new Iterations(maxIterations, scarcityDiagnosis(model));
  const seasons = (preset === "paper" ? solveAsPaper : solvePrecisely)(model, settings, iterations, watch);
  return equilibriumOf(
    model,
    { seasons, preset, asymptoticYield, harvestNodes, iterations: iterations.count },
    (equilibrium) => warningsOf(equilibrium, settings),
  );
}
