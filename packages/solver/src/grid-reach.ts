import { stationaryLaw } from "@carryover/discretization";
import { extent, forEachInRow } from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";
import type { StorageModel } from "./model.ts";

/**
 * For each grid stock, a cautious estimate of the chance that stocks climb to it if a state lasted. Stocks are treated
 * as a diffusion, whose density falls by a factor exp(2·drift/variance) for each unit of stock.
 */
export function likelyStocks({ model, grid, values }: Equilibrium, state: number): Float64Array {
  return rarities(model, grid, values, state).map((rarity) => Math.exp(-rarity));
}

function rarities(
  model: StorageModel,
  grid: Float64Array,
  values: Float64Array,
  state: number,
): Float64Array {
  const { rates, output, harvest, demand, survival, priceCap } = model;
  let mean = 0;
  let square = 0;
  forEachInRow(rates.transition, state, (next, probability) => {
    mean += probability * output[next];
    square += probability * output[next] * output[next];
  });
  const variance = Math.max(harvest.sd ** 2 + square - mean * mean, 1e-24);
  const rarity = new Float64Array(grid.length).fill(Infinity, 1);
  for (let s = 1; s < grid.length; s++) {
    const value = values[state * grid.length + s];
    if (value <= 0) break;
    const consumption = value < priceCap ? demand.quantity(value) : demand.lowerBound;
    const drift = harvest.mean + mean - consumption - (1 - survival) * grid[s];
    rarity[s] = Math.max(0, rarity[s - 1] - (2 * drift * (grid[s] - grid[s - 1])) / variance);
  }
  return rarity;
}

/** A cautious estimate of the share of periods in which stocks are at the top of the grid. */
export function chanceOfTop({ model, grid, values }: Equilibrium): number {
  return stationaryLaw(model.rates).reduce(
    (chance, mass, state) => chance + mass * Math.exp(-rarities(model, grid, values, state)[grid.length - 1]),
    0,
  );
}

/** Whether goods would be thrown away at some stock, but in some state not within the grid. */
export function missesDisposal({ model, grid, values }: Equilibrium): boolean {
  if (model.cost === 0 || model.satiation === Infinity) return false;
  return extent(model.output.map((_, state) => values[(state + 1) * grid.length - 1]))[1] > 0;
}

export function topOfGridWarning(grid: Float64Array): string {
  const top = grid[grid.length - 1];
  return (
    `Stocks reach the top of the storage grid (${Number(top.toPrecision(4))}), beyond which the rules are ` +
    "extrapolated. Raise gridMax."
  );
}
