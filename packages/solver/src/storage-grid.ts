import { stationaryLaw } from "@carryover/discretization";
import { requireInRange } from "@carryover/errors";
import { dot, linearSpace } from "@carryover/numerics";
import type { StorageModel } from "./model.ts";
import type { SolveOptions } from "./solve-options.ts";

/** A grid from 0 to `max` on which I + offset is geometric. An infinite offset gives even spacing. */
function geometricGrid(points: number, max: number, offset: number): Float64Array {
  const fractions = linearSpace(0, 1, points);
  const growth = Math.log1p(max / offset);
  const grid = fractions.map((t) => (growth === 0 ? t * max : offset * Math.expm1(t * growth)));
  grid[0] = 0;
  grid[points - 1] = max;
  return grid;
}

/** The paper's grid of stocks, with half of its points below `median`. */
export function gridWithMedian(points: number, max: number, median: number): Float64Array {
  return geometricGrid(points, max, median ** 2 / (max - 2 * median));
}

/** The standard deviation of net output: the natural unit of stocks. */
export function stockScale({ harvest, output, rates }: StorageModel): number {
  const law = stationaryLaw(rates);
  const mean = dot(law, output);
  const sd = Math.sqrt(
    harvest.sd ** 2 +
      dot(
        law,
        output.map((level) => (level - mean) ** 2),
      ),
  );
  return sd > 1e-12 ? sd : 0.01 * (Math.abs(harvest.mean + mean) || 1);
}

/**
 * A grid up to `max` that is fine enough for the model, unless `points` says otherwise. A continuous harvest makes
 * the value of stocks smooth, so that cubics need few points; a discrete one leaves kinks, which need many.
 */
export function fittedGrid(model: StorageModel, max: number, points?: number): Float64Array {
  const { continuous } = model.harvest;
  const offset = continuous ? 8 * continuous.scale : 4 * stockScale(model);
  const pointsPerLog = continuous ? 44 : 400;
  const enough = Math.min(3000, Math.max(32, Math.ceil(pointsPerLog * Math.log1p(max / offset)) + 1));
  return geometricGrid(points ?? enough, max, offset);
}

/** The grid up to `max` that a solve's options ask for. */
export function gridFor(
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
