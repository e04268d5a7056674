import { stationaryLaw } from "@carryover/discretization";
import { extent, timesVector } from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";

/**
 * For each state, −ln of the chance that stocks climb to the top of the grid if that state lasted. Stocks are treated
 * as a diffusion, whose density falls by a factor exp(2·drift/variance) for each unit of stock.
 */
function rarityOfTop({ model, grid, values }: Equilibrium): Float64Array {
  const { rates, output, harvest, demand, survival, priceCap } = model;
  const meanOutput = timesVector(rates.transition, output);
  const meanSquare = timesVector(
    rates.transition,
    output.map((level) => level * level),
  );
  return meanOutput.map((mean, state) => {
    const variance = Math.max(harvest.sd ** 2 + meanSquare[state] - mean * mean, 1e-24);
    let rarity = 0;
    for (let s = 1; s < grid.length; s++) {
      const value = values[state * grid.length + s];
      if (value <= 0) return Infinity;
      const consumption = value < priceCap ? demand.quantity(value) : demand.lowerBound;
      const drift = harvest.mean + mean - consumption - (1 - survival) * grid[s];
      rarity = Math.max(0, rarity - (2 * drift * (grid[s] - grid[s - 1])) / variance);
    }
    return rarity;
  });
}

/** A cautious estimate of the share of periods in which stocks are at the top of the grid. */
export function chanceOfTop(equilibrium: Equilibrium): number {
  const law = stationaryLaw(equilibrium.model.rates);
  return rarityOfTop(equilibrium).reduce(
    (chance, rarity, state) => chance + law[state] * Math.exp(-rarity),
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
