import { hasDisposal, hasSharpBends, type StorageModel, seasonAfter, stockScale } from "@carryover/model";
import { modelOn } from "./acceleration/fewer-states.ts";
import { certainPrices, coldGuess, continuedGuess } from "./acceleration/first-guess.ts";
import { newtonCorrections } from "./acceleration/newton.ts";
import { TwoGridPreconditioner } from "./acceleration/two-grid-preconditioner.ts";
import { requireFeasible } from "./diagnostics/solution-checks.ts";
import { coversPlans, fittedLayouts } from "./grids/refinement.ts";
import { missesDisposal } from "./grids/stock-ranges.ts";
import { chanceOfTop } from "./grids/stock-tail.ts";
import { gridFor, usualReach } from "./grids/storage-grid.ts";
import { type Iterations, relativeChange } from "./iteration.ts";
import { PriceOperator } from "./price-operator.ts";
import { joiningFor } from "./rule/endogenous-grid.ts";
import type { PricingRule } from "./rule/rule.ts";
import type { SeasonSolution } from "./solution.ts";
import type { SolveSettings } from "./solve-options.ts";
import type { Layout } from "./valuation.ts";

/** A solution this rough already tells whether its grid is long enough. */
const roughTolerance = 2e-4;

/** One this close shows where its kinks lie, so that grids can be fitted to them. */
const fittingTolerance = 2e-5;

/** A way to iterate on one set of grids: `rough` gets near the fixed point from a guess, and `refine` to any tolerance. */
interface Method {
  operator: PriceOperator;
  rough(guess: PricingRule, tolerance: number): Float64Array;
  refine(start: Float64Array, tolerance: number): Float64Array;
}

const problemOf = (operator: PriceOperator, start: Float64Array, tolerance: number) => ({
  map: (before: Float64Array, after: Float64Array) => operator.step(before, after),
  distance: (before: Float64Array, after: Float64Array) => relativeChange(operator, before, after),
  start,
  tolerance,
});

/**
 * Newton's method. Without seasons the first solution is found on the few states of the chain's reduced basis. A season
 * without a harvest passes on each state's own kinks, for which no few states can stand.
 */
function byNewton(operator: PriceOperator, iterations: Iterations): Method {
  const { model, grid, supplyGrid, quadrature } = operator.closing;
  const preconditioner = new TwoGridPreconditioner(model, grid, quadrature);
  const { basis } = preconditioner;
  const startsOnBasis = model.seasons.length === 1 && basis.states.length < model.rates.size;
  const correctionOf = newtonCorrections(preconditioner, model);
  const acceleration = { depth: 6, correction: correctionOf(operator) };
  const refine: Method["refine"] = (start, tolerance) =>
    iterations.converge({ ...problemOf(operator, start, tolerance), ...acceleration });
  function onBasis(guess: PricingRule, tolerance: number): Float64Array | undefined {
    const few = new PriceOperator(
      modelOn(basis, model),
      [{ season: 0, grid, supplyGrid, quadrature }],
      joiningFor(model, "precise"),
    );
    const start = few.closing.of((availability, i) => guess(availability, basis.states[i]));
    const correction = correctionOf(few);
    const found = iterations.attempt(
      { ...problemOf(few, start, 3e-5), depth: 6, correction },
      correction.delay + 30,
    );
    if (!found) return undefined;
    const values = preconditioner.onAllStates(found).slice();
    // Only steps on all states give their plans and their kinks.
    return hasSharpBends(model) ? refine(values, tolerance) : values;
  }
  return {
    operator,
    rough: (guess, tolerance) =>
      (startsOnBasis ? onBasis(guess, tolerance) : undefined) ??
      refine(operator.closing.of(guess), tolerance),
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
  return { operator, rough: (_, tolerance) => refine(operator.closing.of(), tolerance), refine };
}

/** The relative error in consumption that a fitted grid allows between its points, at the default tolerance. */
const gridError = 1e-6;

/**
 * A move in the values of this many times that error shifts the kinks by too little to matter between two fitted points.
 * That holds under a continuous harvest. A discrete one leaves far sharper kinks.
 */
const harmlessMove = 200;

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
    const operator = new PriceOperator(model, layouts, joiningFor(model, "precise"));
    return watch ? byPlainSteps(operator, iterations, watch) : byNewton(operator, iterations);
  }

  /** Kinks move as the solution improves, so the grids are fitted to it in turns, until it hardly moves after a fit. */
  function onFittedGrids(first: Method, rough: Float64Array): [Method, Float64Array] {
    const allowed = gridPoints ? Infinity : Math.max(gridError, 100 * tolerance);
    let [method, values] = [first, rough];
    for (let turn = 0; turn < 4; turn++) {
      requireFeasible(method.operator.solved(values));
      const isFirst = turn === 0;
      const fitted = fittedLayouts(method.operator, values, {
        tolerance: allowed * (isFirst ? 1 : 2),
        isFirst,
      });
      if (!fitted) return [method, isFirst ? method.refine(values, tolerance) : values];
      method = methodOn(fitted.layouts);
      values = method.refine(fitted.values, tolerance);
      const move = relativeChange(method.operator, fitted.values, values);
      if (model.harvest.continuous && move <= harmlessMove * allowed && coversPlans(method.operator, values))
        break;
    }
    requireFeasible(method.operator.solved(values));
    return [method, values];
  }

  // The first grid of a supply response is always replaced, so wide cells are good enough for it.
  const fineness = model.supplyElasticity > 0 ? 0.5 : 1;
  const firstTolerance = hasSharpBends(model) ? Math.max(tolerance, fittingTolerance) : roughTolerance;
  let guess = settings.firstGuess;
  const [longer, farthestDisposal] = [
    (max: number): number => Math.max(3 * max, usualReach(model)),
    300 * scale,
  ];
  let max = settings.gridMax ?? longer(0);
  const isKept = (stock: number): boolean => (certainPrices(model, stock).prices.at(-1) as number) > 0;
  while (max < farthestDisposal && hasDisposal(model) && isKept(max)) max = longer(max);
  for (; ; max = longer(max)) {
    let method = methodOn(
      model.seasons.map((_, season) => ({ season, grid: gridFor(model, season, max, settings), fineness })),
    );
    const isShort = (values: Float64Array): boolean =>
      (max < 5000 * scale && chanceOfTop(method.operator.solved(values)) > 1e-7) ||
      (max < farthestDisposal && missesDisposal(method.operator.solved(values)));

    let values = method.rough(guess ?? coldGuess(model, 2 * max), firstTolerance);
    // A solution on the basis states alone may be wrong about that, so it is checked on all of them.
    let isTooShort = isShort(values);
    if (isTooShort) {
      values = method.refine(values, firstTolerance);
      isTooShort = isShort(values);
    }
    if (!isTooShort && hasSharpBends(model)) [method, values] = onFittedGrids(method, values);
    else if (!isTooShort) values = method.refine(values, tolerance);
    const { seasons } = method.operator.solved(values);
    if (!isTooShort && !isShort(values)) return seasons;
    guess = continuedGuess(seasons[seasonAfter(model, method.operator.closing.season)].rule);
  }
}
