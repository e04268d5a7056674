import { requireInRange } from "@carryover/errors";
import {
  hasSharpBends,
  isSmoothed,
  nextFactor,
  quantityTolerance,
  type StorageModel,
  seasonalStocks,
  stockScale,
} from "@carryover/model";
import { linearSpace } from "@carryover/numerics";
import type { SolveOptions } from "../solve-options.ts";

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

/**
 * How a season's grid is spaced: geometrically in `offset` plus the distance from `centre`, the stock that the season
 * needs. A continuous harvest makes the value of stocks smooth, so that cubics need few points. Any other leaves kinks,
 * which need many. `perLog` is the number of points for each unit of that distance's logarithm.
 */
function spacingOf(model: StorageModel, season: number): { centre: number; offset: number; perLog: number } {
  const { harvest, seasons, capacity } = model;
  const centre = Math.min(seasonalStocks(model)[season], capacity);
  if (!harvest.continuous) return { centre, offset: 4 * stockScale(model), perLog: 400 };
  const factor = Math.max(nextFactor(model, season), Math.max(...seasons) / 2);
  return {
    centre,
    offset: 8 * harvest.continuous.scale * factor,
    perLog: isSmoothed(model, season) ? 44 : 400,
  };
}

export const mostFittedPoints = 3000;

/** A grid up to `max`. Unless `points` is given, it is fine enough for the model, or for a first solution where the grid will be refined. */
export function fittedGrid(model: StorageModel, season: number, max: number, points?: number): Float64Array {
  const { centre, offset, perLog } = spacingOf(model, season);
  const [below, above] = [centre, max - centre].map((length) => Math.log1p(length / offset));
  const density = hasSharpBends(model) ? 44 : perLog;
  const count = points ?? Math.min(mostFittedPoints, Math.max(32, Math.ceil(density * (below + above)) + 1));
  if (centre === 0) return geometricGrid(count, max, offset);
  const grid = linearSpace(-below, above, count).map(
    (t) => centre + Math.sign(t) * offset * Math.expm1(Math.abs(t)),
  );
  [grid[0], grid[count - 1]] = [0, max];
  return grid;
}

/**
 * A season's grid with its intervals divided wherever they are too wide to carry a distribution. A `fineness` of 2 halves
 * them all once more, and a `sparseness` of 2 allows them to be twice as wide.
 */
export function dividedGrid(
  model: StorageModel,
  season: number,
  grid: Float64Array,
  { fineness = 1, sparseness = 1 } = {},
): Float64Array {
  const { centre, offset, perLog } = spacingOf(model, season);
  const stocks = [0];
  for (let s = 1; s < grid.length; s++) {
    const width = grid[s] - grid[s - 1];
    const widest = (1.05 * (offset + Math.abs(grid[s] - centre)) * sparseness) / perLog;
    const parts = fineness * Math.ceil(width / widest);
    for (let part = parts - 1; part >= 0; part--) stocks.push(grid[s] - (part * width) / parts);
  }
  return Float64Array.from(stocks);
}

/** How far a grid reaches at first, beyond the stock that its season needs. */
export const usualReach = (model: StorageModel): number => 40 * stockScale(model);

/** The grid that a solve's options ask for. It reaches `reach` beyond what the season needs, or just past capacity. */
export function gridFor(
  model: StorageModel,
  season: number,
  reach: number,
  { preset, gridPoints, gridMedian }: SolveOptions,
): Float64Array {
  const max = Math.min(seasonalStocks(model)[season] + reach, model.capacity + stockScale(model));
  if (gridMedian === undefined && preset !== "paper") return fittedGrid(model, season, max, gridPoints);
  const median = requireInRange("gridMedian", gridMedian ?? max / 4, { min: max * 1e-6, max: max * 0.99 });
  return gridWithMedian(
    gridPoints ?? (preset === "paper" ? 100 : fittedGrid(model, season, max).length),
    max,
    median,
  );
}

/** A grid with some more points, except those that lie outside it or that it all but has. */
export function withPoints(model: StorageModel, grid: Float64Array, points: number[]): Float64Array {
  const tolerance = quantityTolerance(model) / 10;
  const inside = points.filter((point) => point > grid[0] && point < grid[grid.length - 1]);
  if (inside.length === 0) return grid;
  const all = Float64Array.from([...grid, ...inside]).sort();
  return all.filter((point, i) => i === 0 || point - all[i - 1] > tolerance);
}
