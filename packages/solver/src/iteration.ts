import { computationError } from "@carryover/errors";
import { extent, fixedPoint } from "@carryover/numerics";
import { EndogenousGrid } from "./endogenous-grid.ts";
import { interpolationFor } from "./equilibrium.ts";
import { isDiscounted, requireStockouts } from "./existence.ts";
import { HarvestMeans } from "./harvest-means.ts";
import { accurateRule, ruleByNodes } from "./harvest-rule.ts";
import { linearMeans } from "./linear-means.ts";
import type { StorageModel } from "./model.ts";
import { requireTractable, type SolveSettings } from "./solve-options.ts";
import { priceOperator, type TableMap, valuation } from "./step.ts";

/** The largest change in price, as in step 4 of Algorithm 1. */
function priceChange(cap: number, before: Float64Array, after: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < before.length; i++) {
    // Clipping can only shrink a change, and most changes are not the largest.
    if (Math.abs(after[i] - before[i]) <= largest) continue;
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

export interface Iterate {
  /** The value of stocks, by state and then grid stock. */
  values: Float64Array;
  iterations: number;
}

/**
 * Starts iterating the equilibrium price operator on one grid. The function returned continues until a tolerance is
 * met, and can be called again with a tighter one.
 */
export function startIteration(
  model: StorageModel,
  grid: Float64Array,
  options: SolveSettings,
  asymptoticYield: number,
): (tolerance: number) => Iterate {
  const { harvest, rates, priceCap } = model;
  const { preset, maxIterations, harvestNodes = 7 } = options;
  const isPaper = preset === "paper";
  requireTractable(model, grid.length, grid.length * (isPaper ? harvestNodes : 1));
  const quadrature = isPaper ? harvest.quadrature(harvestNodes) : undefined;
  const rule = quadrature ? ruleByNodes(model, grid, quadrature) : accurateRule(model, grid);
  requireTractable(model, grid.length, rule.nodes.length);

  const [overHarvest, discounted] = [new HarvestMeans(model, rule), valuation(model)];
  const endogenous = new EndogenousGrid(model, grid, interpolationFor(model, preset));
  const kernel = quadrature && linearMeans(model, grid, quadrature);
  const step: TableMap = kernel
    ? (before, out) => discounted(kernel(before), out)
    : priceOperator(endogenous, overHarvest, discounted);
  // Without a contraction there may be several fixed points. Plain steps from inverse demand rise to the least.
  const isContraction = isDiscounted(model, asymptoticYield);
  let values: Float64Array = new Float64Array(rates.size * grid.length);
  let iterations = 1;
  discounted(overHarvest.ofFunction(isContraction ? options.firstGuess : undefined), values);
  // The least value of a first unit of stock sets the scale, so that units do not matter.
  const [least, most] = extent(model.output.map((_, state) => values[state * grid.length] + model.cost));
  const floor = Math.max(least, 1e-6 * most, 1e-300);

  return (tolerance) => {
    const result = fixedPoint({
      map(before, out) {
        step(before, out);
        if (!isContraction) requireStockouts(model, asymptoticYield, out);
      },
      distance: (before, after) =>
        isPaper ? priceChange(priceCap, before, after) : relativeChange(floor, before, after),
      start: values,
      tolerance,
      maxIterations: maxIterations - iterations,
      depth: isPaper || !isContraction ? 0 : 6,
    });
    values = result.solution;
    iterations += result.iterations;
    if (result.converged) return { values, iterations };
    throw computationError(
      Number.isNaN(result.distance)
        ? "The solver did not converge: a price was not a number. Check that demand and the first guess are finite."
        : `The solver did not converge in ${iterations} iterations: prices still change by ` +
            `${result.distance.toExponential(1)}. Raise maxIterations.`,
    );
  };
}
