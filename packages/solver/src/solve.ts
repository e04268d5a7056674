import { requireInRange } from "@carryover/errors";
import { type Equilibrium, equilibriumOf } from "./equilibrium.ts";
import { requireEquilibrium } from "./existence.ts";
import { chanceOfTop, missesDisposal } from "./grid-reach.ts";
import { type Iterate, startIteration } from "./iteration.ts";
import { requireModel, type StorageModel } from "./model.ts";
import { requireTractable, type SolveOptions, solveSettings } from "./solve-options.ts";
import { fittedGrid, gridWithMedian, stockScale } from "./storage-grid.ts";
import { warningsOf } from "./warnings.ts";

/** A solution this rough already tells whether its grid is long enough. */
const roughTolerance = 1e-3;

function gridFor(
  model: StorageModel,
  max: number,
  { preset, gridPoints, gridMedian }: SolveOptions,
): Float64Array {
  if (gridMedian === undefined && preset !== "paper") return fittedGrid(model, max, gridPoints);
  const median = requireInRange("gridMedian", gridMedian ?? max / 4, { min: max * 1e-6, max: max * 0.99 });
  return gridWithMedian(
    gridPoints ?? (preset === "paper" ? 100 : fittedGrid(model, max).length),
    max,
    median,
  );
}

/**
 * Finds the equilibrium by the endogenous grid method (Algorithm 1). Before iterating it refuses a model known to have none, and
 * it throws rather than return a solution that has not converged.
 *
 * @example solve(model).price(1.1, 50)
 */
export function solve(model: StorageModel, given: SolveOptions = {}): Equilibrium {
  requireModel("solve", model);
  const options = solveSettings(given);
  requireTractable(model, options.gridPoints ?? 1, 1);
  const { preset, harvestNodes = 7 } = options;
  const asymptoticYield = requireEquilibrium(model);
  let earlierIterations = 0;
  const equilibriumOn = (grid: Float64Array, { values, iterations }: Iterate): Equilibrium =>
    equilibriumOf(
      model,
      {
        preset,
        asymptoticYield,
        harvestNodes,
        grid,
        values,
        iterations: earlierIterations + iterations,
      },
      (equilibrium) => warningsOf(equilibrium, options),
    );

  if (preset === "paper") {
    // The authors' settings are for a mean harvest and a steady-state price of one.
    const [quantity, price] = [model.harvest.mean, model.demand.price(model.harvest.mean)].map((unit) =>
      unit > 0 && unit < Infinity ? Number(unit.toPrecision(12)) : 1,
    );
    const grid = gridFor(model, options.gridMax ?? 2 * quantity, options);
    return equilibriumOn(
      grid,
      startIteration(model, grid, options, asymptoticYield)(options.tolerance ?? 1e-4 * price),
    );
  }

  const { tolerance = 1e-8 } = options;
  const scale = stockScale(model);
  let { firstGuess } = options;
  for (let max = options.gridMax ?? 40 * scale; ; max = Math.max(3 * max, 40 * scale)) {
    const grid = gridFor(model, max, options);
    const iterateTo = startIteration(model, grid, { ...options, firstGuess }, asymptoticYield);
    const isShort = (equilibrium: Equilibrium): boolean =>
      (max < 5000 * scale && chanceOfTop(equilibrium) > 1e-7) ||
      (max < 300 * scale && missesDisposal(equilibrium));
    let equilibrium = equilibriumOn(grid, iterateTo(Math.max(tolerance, roughTolerance)));
    if (!isShort(equilibrium) && tolerance < roughTolerance)
      equilibrium = equilibriumOn(grid, iterateTo(tolerance));
    if (!isShort(equilibrium)) return equilibrium;
    earlierIterations = equilibrium.iterations;
    firstGuess = (availability, state) => equilibrium.rule.price(availability, state);
  }
}
