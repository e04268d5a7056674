import { stationaryLaw } from "@carryover/discretization";
import { extent } from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";

type Values = Pick<Equilibrium, "model" | "grid" | "values">;

/** A chance of e^(−60) is none. */
const unheardOf = 60;

/**
 * For a state, −ln of the chance that stocks climb to each grid stock if that state lasted, cautiously. Stocks are
 * treated as a diffusion, whose density falls by a factor exp(2·drift/variance) for each unit of stock.
 */
function fillRarities({ model, grid, values }: Values, state: number, rarity: Float64Array): Float64Array {
  const { rates, output, harvest, demand, survival, priceCap } = model;
  const { starts, indices, values: chances } = rates.transition;
  let mean = 0;
  let square = 0;
  for (let entry = starts[state]; entry < starts[state + 1]; entry++) {
    const level = output[indices[entry]];
    mean += chances[entry] * level;
    square += chances[entry] * level * level;
  }
  const steepness = 2 / Math.max(harvest.sd ** 2 + square - mean * mean, 1e-24);
  rarity.fill(Infinity, 1);
  for (let s = 1; s < grid.length && rarity[s - 1] < unheardOf; s++) {
    const value = values[state * grid.length + s];
    if (value <= 0) break;
    const consumption = value < priceCap ? demand.quantity(value) : demand.lowerBound;
    const drift = harvest.mean + mean - consumption - (1 - survival) * grid[s];
    rarity[s] = Math.max(0, rarity[s - 1] - steepness * drift * (grid[s] - grid[s - 1]));
  }
  return rarity;
}

export const stockRarities = (solution: Values, state: number): Float64Array =>
  fillRarities(solution, state, new Float64Array(solution.grid.length));

/** For each grid stock, a cautious estimate of the share of periods in which stocks are there. */
export function chancesOfStocks(solution: Values): Float64Array {
  const [rarity, chances] = [0, 1].map(() => new Float64Array(solution.grid.length));
  const law = stationaryLaw(solution.model.rates);
  for (let state = 0; state < law.length; state++) {
    fillRarities(solution, state, rarity);
    for (let s = 0; s < rarity.length && rarity[s] < unheardOf; s++)
      chances[s] += law[state] * Math.exp(-rarity[s]);
  }
  return chances;
}

/** The same for the top of the grid alone. */
export function chanceOfTop(solution: Values): number {
  const rarity = new Float64Array(solution.grid.length);
  return stationaryLaw(solution.model.rates).reduce(
    (chance, mass, state) =>
      chance + mass * Math.exp(-fillRarities(solution, state, rarity)[rarity.length - 1]),
    0,
  );
}

/** Whether goods would be thrown away at some stock, but in some state not within the grid. */
export function missesDisposal({ model, grid, values }: Values): boolean {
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
