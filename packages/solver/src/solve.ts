import { computationError, requireInRange } from "@carryover/errors";
import { extent, type FixedPoint, fixedPoint } from "@carryover/numerics";
import { EndogenousGrid } from "./endogenous-grid.ts";
import { type Equilibrium, equilibriumOf, interpolationFor } from "./equilibrium.ts";
import { requireEquilibrium } from "./existence.ts";
import { chanceOfTop, missesDisposal, topOfGridWarning } from "./grid-reach.ts";
import { accurateRule, ruleByNodes } from "./harvest-rule.ts";
import type { StorageModel } from "./model.ts";
import { checkSolveOptions, requireTractable, type SolveOptions } from "./solve-options.ts";
import { fittedGrid, gridWithMedian, stockScale } from "./storage-grid.ts";
import { Valuation } from "./valuation.ts";

/** The largest change in price, as in step 4 of Algorithm 1. */
function priceChange(cap: number, before: Float64Array, after: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < before.length; i++) {
    const change = Math.min(Math.max(after[i], 0), cap) - Math.min(Math.max(before[i], 0), cap);
    largest = Math.max(largest, Math.abs(change));
  }
  return largest;
}

/** The largest change in value, relative to that value or to `floor`, whichever is more. */
function relativeChange(floor: number, before: Float64Array, after: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < before.length; i++) {
    const change = Math.abs(after[i] - before[i]);
    if (!(change <= largest * floor)) largest = Math.max(largest, change / Math.max(after[i], floor));
  }
  return largest;
}

/** Iterates the equilibrium price operator on one grid. */
function iterate(model: StorageModel, grid: Float64Array, options: SolveOptions): FixedPoint {
  const { demand, harvest, rates, priceCap, satiation } = model;
  const { preset = "precise", maxIterations = 20_000, harvestNodes = 7 } = options;
  const isPaper = preset === "paper";
  const sizes = { states: rates.size, transitions: rates.transition.values.length, stocks: grid.length };
  requireTractable({ ...sizes, nodes: 0 });
  const rule = isPaper
    ? ruleByNodes(model, grid, harvest.quadrature(harvestNodes))
    : accurateRule(model, grid);
  requireTractable({ ...sizes, nodes: rule.nodes.length });

  const valuation = new Valuation(model, rule);
  const endogenous = new EndogenousGrid(model, grid, interpolationFor(model, preset));
  const start = new Float64Array(rates.size * grid.length);
  valuation.ofFunction(options.firstGuess ?? ((x) => (x < satiation ? demand.price(x) : 0)), start);
  const floor = Math.max(
    extent(model.output.map((_, state) => start[state * grid.length]))[0] + model.cost,
    1e-300,
  );
  const tolerance = options.tolerance ?? (isPaper ? 1e-4 : 1e-9);
  const result = fixedPoint({
    map: (values, out) => valuation.ofRule(endogenous.update(values), out),
    distance: (before, after) =>
      isPaper ? priceChange(priceCap, before, after) : relativeChange(floor, before, after),
    start,
    tolerance,
    maxIterations: maxIterations - 1,
    depth: isPaper ? 0 : 6,
  });
  const iterations = result.iterations + 1;
  if (result.converged) return { ...result, iterations };
  throw computationError(
    Number.isNaN(result.distance)
      ? "The solver did not converge: a price was not a number. Check that demand and the first guess are finite."
      : `The solver did not converge in ${iterations} iterations: prices still change by ` +
          `${result.distance.toExponential(1)} and the tolerance is ${tolerance}. Raise maxIterations or gridMax.`,
  );
}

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
 * Finds the equilibrium by the endogenous grid method (Algorithm 1). Before iterating it checks that one exists, and
 * it throws rather than return a solution that has not converged.
 *
 * @example solve(model).price(1.1, 50)
 */
export function solve(model: StorageModel, options: SolveOptions = {}): Equilibrium {
  checkSolveOptions(options);
  const { preset = "precise", harvestNodes = 7 } = options;
  const asymptoticYield = requireEquilibrium(model);
  const scale = preset === "paper" ? 0 : stockScale(model);
  let max = options.gridMax ?? (preset === "paper" ? 2 : 40 * scale);
  let { firstGuess } = options;
  let iterations = 0;
  for (;;) {
    const grid = gridFor(model, max, options);
    const result = iterate(model, grid, { ...options, firstGuess });
    iterations += result.iterations;
    const solution = { preset, iterations, asymptoticYield, grid, values: result.solution, harvestNodes };
    const equilibrium = equilibriumOf(model, solution);
    const chance = chanceOfTop(equilibrium);
    const isShort = chance > 1e-7 || (max < 300 * scale && missesDisposal(equilibrium));
    if (!isShort || max >= 5000 * scale) {
      return chance > 1e-4 ? { ...equilibrium, warnings: [topOfGridWarning(max)] } : equilibrium;
    }
    max = Math.max(3 * max, 40 * scale);
    firstGuess = (availability, state) => equilibrium.rule.price(availability, state);
  }
}
