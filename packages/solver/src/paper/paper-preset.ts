import { inputError, joinMessages, message } from "@carryover/errors";
import { featureOptionsIn, type StorageModel } from "@carryover/model";
import { gridFor } from "../grids/storage-grid.ts";
import { quadratureByNodes } from "../integration/harvest-quadrature.ts";
import { suppliesFrom } from "../integration/supplies.ts";
import type { Iterations } from "../iteration.ts";
import { PriceOperator } from "../price-operator.ts";
import { requireTractable } from "../size-limit.ts";
import type { SeasonSolution } from "../solution.ts";
import { defaultHarvestNodes, type SolveSettings, usePrecisePreset } from "../solve-options.ts";
import { linearStep } from "./linear-step.ts";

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

/** The authors' iterates: plain steps on one grid. `watch` sees each, where they might run away. */
export function solveAsPaper(
  model: StorageModel,
  settings: SolveSettings,
  iterations: Iterations,
  watch?: (values: Float64Array) => void,
): SeasonSolution[] {
  const extensions = featureOptionsIn(model);
  if (extensions.length > 0) {
    throw inputError(
      message`The paper preset solves the paper's model only, and this one has ${joinMessages(extensions, ", ")}. ${usePrecisePreset()}`,
    );
  }
  const { harvest, demand, priceCap } = model;
  // The authors' settings are for a mean harvest and a steady-state price of one.
  const [quantity, price] = [harvest.mean, demand.price(harvest.mean)].map((unit) =>
    unit > 0 && unit < Infinity ? Number(unit.toPrecision(12)) : 1,
  );
  const { gridMax = 2 * quantity, tolerance = 1e-4 * price, harvestNodes = defaultHarvestNodes } = settings;
  const grid = gridFor(model, 0, gridMax, settings);
  const gaussRule = harvest.quadrature(harvestNodes);
  requireTractable(model, grid.length, grid.length * gaussRule.nodes.length, settings);
  const quadrature = quadratureByNodes(suppliesFrom(model, 0, grid), gaussRule);
  const operator = new PriceOperator(model, [{ season: 0, grid, quadrature }], "paper");
  const kernel = linearStep(model, grid, gaussRule);
  let change: number | undefined;
  const values = iterations.converge({
    map(before, after) {
      if (kernel) change = kernel(before, after);
      else operator.step(before, after);
      watch?.(after);
    },
    distance: (before, after) => change ?? priceChange(priceCap, before, after),
    start: operator.closing.of(watch ? undefined : settings.firstGuess),
    tolerance,
    depth: 0,
  });
  return [{ grid, values }];
}
