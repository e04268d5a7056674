import {
  hasDisposal,
  hasSharpBends,
  type StorageModel,
  scalesHarvest,
  seasonAfter,
  stockScale,
} from "@carryover/model";
import { certainPrices, coldGuess, continuedGuess } from "./acceleration/first-guess.ts";
import { modelOn, newtonCorrection } from "./acceleration/newton.ts";
import { TwoGridPreconditioner } from "./acceleration/two-grid-preconditioner.ts";
import { requireFeasible } from "./diagnostics/solution-checks.ts";
import { fittedLayouts } from "./grids/refinement.ts";
import { missesDisposal } from "./grids/stock-ranges.ts";
import { chanceOfTop } from "./grids/stock-tail.ts";
import { gridFor } from "./grids/storage-grid.ts";
import { type Iterations, relativeChange } from "./iteration.ts";
import { PriceOperator } from "./price-operator.ts";
import { joiningFor } from "./rule/endogenous-grid.ts";
import type { PricingRule } from "./rule/rule.ts";
import type { SeasonSolution } from "./solution.ts";
import { requireTractable, type SolveSettings } from "./solve-options.ts";
import type { Layout } from "./valuation.ts";

/** A solution this rough already tells whether its grid is long enough. */
const roughTolerance = 2e-4;

/** A way to iterate on one set of grids: `rough` gets near the fixed point from a guess, and `refine` to any tolerance. */
interface Method {
  operator: PriceOperator;
  rough(guess: PricingRule): Float64Array;
  refine(start: Float64Array, tolerance: number): Float64Array;
}

const problemOf = (operator: PriceOperator, start: Float64Array, tolerance: number) => ({
  map: (before: Float64Array, after: Float64Array) => operator.step(before, after),
  distance: (before: Float64Array, after: Float64Array) => relativeChange(operator, before, after),
  start,
  tolerance,
});

/** Solves on the few states of the chain's reduced basis, and then corrects on all of them. */
function byNewton(operator: PriceOperator, iterations: Iterations): Method {
  const { model, grid, quadrature } = operator.closing;
  const preconditioner = new TwoGridPreconditioner(model, grid, quadrature);
  const { states } = preconditioner.basis;
  const isWhole = states.length === model.rates.size;
  const few = isWhole
    ? operator
    : new PriceOperator(
        modelOn(preconditioner.basis, model),
        [{ season: 0, grid, quadrature }],
        joiningFor(model, "precise"),
      );
  const acceleration = { depth: 6, correction: newtonCorrection(preconditioner, few, stockScale(model)) };
  const refine: Method["refine"] = (start, tolerance) =>
    iterations.converge({ ...problemOf(operator, start, tolerance), ...acceleration });
  const onBasis = (guess: PricingRule): Float64Array | undefined => {
    const start = few.closing.of((availability, i) => guess(availability, states[i]));
    const values = iterations.attempt(
      { ...problemOf(few, start, 3e-5), ...acceleration },
      acceleration.correction.delay + 30,
    );
    return values && preconditioner.onAllStates(values).slice();
  };
  return {
    operator,
    rough: (guess) =>
      (isWhole ? undefined : onBasis(guess)) ?? refine(operator.closing.of(guess), roughTolerance),
    refine,
  };
}

/** Anderson's acceleration alone. With seasons or plans few errors are slow to fade: a step is a year, and planting damps them. */
function byExtrapolation(operator: PriceOperator, iterations: Iterations): Method {
  const refine: Method["refine"] = (start, tolerance) =>
    iterations.converge({ ...problemOf(operator, start, tolerance), depth: 6 });
  return {
    operator,
    rough: (guess) => refine(operator.closing.of(guess), roughTolerance),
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
  return { operator, rough: () => refine(operator.closing.of(), roughTolerance), refine };
}

/** The relative error in consumption that a fitted grid allows between its points, at the default tolerance. */
const gridError = 1e-6;

/** Solves on longer and longer grids, until stocks stay inside. With `watch` it takes plain steps only. */
export function solvePrecisely(
  model: StorageModel,
  settings: SolveSettings,
  iterations: Iterations,
  watch?: (values: Float64Array) => void,
): readonly SeasonSolution[] {
  const { tolerance = 1e-8, gridPoints } = settings;
  const scale = stockScale(model);
  function methodOn(layouts: Layout[]): Method {
    for (const { grid } of layouts) requireTractable(model, grid.length, grid.length);
    const operator = new PriceOperator(model, layouts, joiningFor(model, "precise"));
    for (const { quadrature } of operator.valuations)
      requireTractable(model, quadrature.weights.rows, quadrature.nodes.length);
    if (watch) return byPlainSteps(operator, iterations, watch);
    return (scalesHarvest(model) ? byExtrapolation : byNewton)(operator, iterations);
  }

  let guess = settings.firstGuess;
  const [longer, farthestDisposal] = [(max: number): number => Math.max(3 * max, 40 * scale), 300 * scale];
  let max = settings.gridMax ?? longer(0);
  const isKept = (stock: number): boolean => (certainPrices(model, stock).prices.at(-1) as number) > 0;
  while (max < farthestDisposal && hasDisposal(model) && isKept(max)) max = longer(max);
  for (; ; max = longer(max)) {
    let method = methodOn(
      model.seasons.map((_, season) => ({ season, grid: gridFor(model, season, max, settings) })),
    );
    const isShort = (values: Float64Array): boolean =>
      (max < 5000 * scale && chanceOfTop(method.operator.solved(values)) > 1e-7) ||
      (max < farthestDisposal && missesDisposal(method.operator.solved(values)));

    let values = method.rough(guess ?? coldGuess(model, 2 * max));
    // A solution on the basis states alone may be wrong about that, so it is checked on all of them.
    let isTooShort = isShort(values);
    if (isTooShort) {
      values = method.refine(values, roughTolerance);
      isTooShort = isShort(values);
    }
    // Kinks move as the solution improves, so the grids are fitted to it in turns, with a few iterations between.
    for (let turn = 0; !isTooShort && hasSharpBends(model) && turn < 4; turn++) {
      values = method.refine(values, Math.max(tolerance, turn === 0 ? 2e-5 : 1e-6));
      requireFeasible(method.operator.solved(values));
      const allowed = gridPoints ? Infinity : Math.max(gridError, 100 * tolerance) * (turn === 0 ? 1 : 2);
      const fitted = fittedLayouts(method.operator, values, { tolerance: allowed, isFirst: turn === 0 });
      if (!fitted) break;
      [method, values] = [methodOn(fitted.layouts), fitted.values];
    }
    if (!isTooShort) values = method.refine(values, tolerance);
    const { seasons } = method.operator.solved(values);
    if (!isTooShort && !isShort(values)) return seasons;
    guess = continuedGuess(seasons[seasonAfter(model, method.operator.closing.season)].rule);
  }
}
