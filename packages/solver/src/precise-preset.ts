import { joiningFor } from "./endogenous-grid.ts";
import { coldGuess, continuedGuess, type PricingRule } from "./first-guess.ts";
import { chanceOfTop, missesDisposal } from "./grid-reach.ts";
import { accurateRule } from "./harvest-rule.ts";
import { type Iterations, relativeChange } from "./iteration.ts";
import type { StorageModel } from "./model.ts";
import { modelOn, newtonCorrection } from "./newton.ts";
import { SlowModes } from "./slow-modes.ts";
import { requireTractable, type SolveSettings } from "./solve-options.ts";
import { PriceOperator } from "./step.ts";
import { gridFor, stockScale } from "./storage-grid.ts";

/** A solution this rough already tells whether its grid is long enough. */
const roughTolerance = 2e-4;

/** Two ways to the value of stocks on one grid: a rough one from a guess, and then one to any tolerance. */
interface Method {
  rough(guess?: PricingRule): Float64Array;
  refine(start: Float64Array, tolerance: number): Float64Array;
}

const problemOf = (operator: PriceOperator, start: Float64Array, tolerance: number) => ({
  map: (before: Float64Array, after: Float64Array) => operator.step(before, after),
  distance: (before: Float64Array, after: Float64Array) => relativeChange(operator, before, after),
  start,
  tolerance,
});

/** Solves on the few states of the chain's skeleton, and then corrects on all of them. */
function byNewton(operator: PriceOperator, iterations: Iterations): Method {
  const { model, grid, harvest } = operator;
  const slowModes = new SlowModes(model, grid, harvest);
  const { states } = slowModes.skeleton;
  const isWhole = states.length === model.rates.size;
  const few = isWhole
    ? operator
    : new PriceOperator(modelOn(slowModes.skeleton, model), grid, harvest, joiningFor(model, "precise"));
  const acceleration = { depth: 6, correction: newtonCorrection(slowModes, few, stockScale(model)) };
  const refine: Method["refine"] = (start, tolerance) =>
    iterations.converge({ ...problemOf(operator, start, tolerance), ...acceleration });
  const onSkeleton = (guess: PricingRule): Float64Array | undefined => {
    const start = few.valueUnder((availability, i) => guess(availability, states[i]));
    const values = iterations.attempt(
      { ...problemOf(few, start, 3e-5), ...acceleration },
      acceleration.correction.delay + 30,
    );
    return values && slowModes.onAllStates(values).slice();
  };
  return {
    rough: (guess = coldGuess(model)) =>
      (isWhole ? undefined : onSkeleton(guess)) ?? refine(operator.valueUnder(guess), roughTolerance),
    refine,
  };
}

/** Successive approximation from inverse demand, whose iterates rise. `watch` sees each. */
function byPlainSteps(
  operator: PriceOperator,
  iterations: Iterations,
  watch: (values: Float64Array) => void,
): Method {
  const refine: Method["refine"] = (start, tolerance) =>
    iterations.converge({
      ...problemOf(operator, start, tolerance),
      map(before, after) {
        operator.step(before, after);
        watch(after);
      },
      depth: 0,
    });
  return { rough: () => refine(operator.valueUnder(), roughTolerance), refine };
}

/** Solves on longer and longer grids, until stocks stay inside. With `watch` it takes plain steps only. */
export function solvePrecisely(
  model: StorageModel,
  settings: SolveSettings,
  iterations: Iterations,
  watch?: (values: Float64Array) => void,
): { grid: Float64Array; values: Float64Array } {
  const scale = stockScale(model);
  let guess = settings.firstGuess;
  for (let max = settings.gridMax ?? 40 * scale; ; max = Math.max(3 * max, 40 * scale)) {
    const grid = gridFor(model, max, settings);
    requireTractable(model, grid.length, grid.length);
    const harvest = accurateRule(model, grid);
    requireTractable(model, grid.length, harvest.nodes.length);
    const operator = new PriceOperator(model, grid, harvest, joiningFor(model, "precise"));
    const method = watch ? byPlainSteps(operator, iterations, watch) : byNewton(operator, iterations);
    const isShort = (values: Float64Array): boolean =>
      (max < 5000 * scale && chanceOfTop({ model, grid, values }) > 1e-7) ||
      (max < 300 * scale && missesDisposal({ model, grid, values }));

    let values = method.rough(guess);
    // The skeleton alone may be wrong about that.
    let isTooShort = isShort(values);
    if (isTooShort) {
      values = method.refine(values, roughTolerance);
      isTooShort = isShort(values);
    }
    if (!isTooShort) {
      values = method.refine(values, settings.tolerance ?? 1e-8);
      if (!isShort(values)) return { grid, values };
    }
    guess = continuedGuess(operator.priceRule(values));
  }
}
