import { stationaryLaw } from "@carryover/discretization";
import { extent } from "@carryover/numerics";
import { hasStorageCost, supportedValue } from "./market.ts";
import { closingSeason, nextFactor, plannedFactor, type Solved, seasonAfter } from "./seasons.ts";

/** A chance of e^(−60) is none. */
const unheardOf = 60;

/**
 * For a state, −ln of the chance that the closing season's stocks climb to each grid stock if that state lasted,
 * cautiously. They are treated as a diffusion from one year to the next, whose density falls by a factor
 * exp(2·drift/variance) for each unit of stock.
 */
function fillRarities(solved: Solved, closing: number, state: number, rarity: Float64Array): Float64Array {
  const { model, seasons } = solved;
  const { rates, output, harvest, demand, survival, priceCap } = model;
  const { grid, values, plans } = seasons[closing];
  const { starts, indices, values: chances } = rates.transition;
  let mean = 0;
  let square = 0;
  for (let entry = starts[state]; entry < starts[state + 1]; entry++) {
    const level = output[indices[entry]];
    mean += chances[entry] * level;
    square += chances[entry] * level * level;
  }
  let variance = 0;
  for (const factor of model.seasons) variance += (factor * harvest.sd) ** 2 + square - mean * mean;
  const steepness = 2 / Math.max(variance, 1e-24);
  const first = nextFactor(model, closing) * harvest.mean;
  rarity.fill(Infinity, 1);
  for (let s = 1; s < grid.length && rarity[s - 1] < unheardOf && grid[s - 1] < model.capacity; s++) {
    const value = supportedValue(model, grid[s], values[state * grid.length + s]);
    if (value <= 0) break;
    const consumption = value < priceCap ? demand.quantity(value) : demand.lowerBound;
    let later = survival * grid[s] + mean + first * (plans ? plans[state * grid.length + s] : 1);
    for (let period = 1; period < seasons.length; period++) {
      const season = seasonAfter(model, closing, period);
      const stock = seasons[season].rule.inventory(later, state);
      later = survival * stock + mean + plannedFactor(solved, season, stock, state) * harvest.mean;
    }
    const drift = later - grid[s] - consumption;
    rarity[s] = Math.max(0, rarity[s - 1] - steepness * drift * (grid[s] - grid[s - 1]));
  }
  return rarity;
}

export function stockRarities(solved: Solved, state: number): Float64Array {
  const closing = closingSeason(solved.model);
  return fillRarities(solved, closing, state, new Float64Array(solved.seasons[closing].grid.length));
}

/** For each of the closing season's grid stocks, a cautious estimate of the share of years in which stocks are there. */
function chancesOfStocks(solved: Solved): Float64Array {
  const closing = closingSeason(solved.model);
  const [rarity, chances] = [0, 1].map(() => new Float64Array(solved.seasons[closing].grid.length));
  const law = stationaryLaw(solved.model.rates);
  for (let state = 0; state < law.length; state++) {
    fillRarities(solved, closing, state, rarity);
    for (let s = 0; s < rarity.length && rarity[s] < unheardOf; s++)
      chances[s] += law[state] * Math.exp(-rarity[s]);
  }
  return chances;
}

/** The same for the top of the grid alone. */
export function chanceOfTop(solved: Solved): number {
  const closing = closingSeason(solved.model);
  const { grid } = solved.seasons[closing];
  if (solved.model.capacity < grid[grid.length - 1]) return 0;
  const rarity = new Float64Array(grid.length);
  return stationaryLaw(solved.model.rates).reduce(
    (chance, mass, state) =>
      chance + mass * Math.exp(-fillRarities(solved, closing, state, rarity)[grid.length - 1]),
    0,
  );
}

/**
 * Each season's availability and stock in the year after a closing stock, if every harvest and every state is the worst
 * (`side` 0) or the best (1). States with less than `rare` of the periods are left out.
 */
export function extremeYear(
  solved: Solved,
  start: number,
  side: 0 | 1,
  rare: number,
): { availability: number; stock: number }[] {
  const { model, seasons } = solved;
  const { survival, output, harvest } = model;
  const law = stationaryLaw(model.rates);
  const states = [...law.keys()].filter((state) => law[state] >= rare);
  const extreme = (of: (state: number) => number): number => extent(states.map(of))[side];
  const year: { availability: number; stock: number }[] = [];
  for (let period = 0, season = closingSeason(model), stock = start; period < seasons.length; period++) {
    const factor = extreme((state) => plannedFactor(solved, season, stock, state));
    const supply = survival * stock + factor * [harvest.lower, harvest.upper][side];
    season = seasonAfter(model, season);
    stock = extreme((state) => seasons[season].rule.inventory(supply + output[state], state));
    year[season] = { availability: extreme((state) => supply + output[state]), stock };
  }
  return year;
}

/** For each season, the least and the most stock that is held in more than about `rare` of the years. */
export function stockRanges(solved: Solved, rare: number): [least: number, most: number][] {
  const { model, seasons } = solved;
  const closing = closingSeason(model);
  const most =
    seasons[closing].grid[chancesOfStocks(solved).findIndex((chance) => chance < rare)] ?? Infinity;
  if (seasons.length === 1) return [[0, most]];
  const worst = extremeYear(solved, 0, 0, rare);
  const best = most < Infinity ? extremeYear(solved, most, 1, rare) : [];
  return seasons.map((_, season) =>
    season === closing
      ? [0, Math.max(most, best[season]?.stock ?? 0)]
      : [worst[season].stock, best[season]?.stock ?? Infinity],
  );
}

/** Whether goods would be thrown away at some stock, but in some state not within the closing season's grid. */
export function missesDisposal({ model, seasons }: Solved): boolean {
  const { grid, values } = seasons[closingSeason(model)];
  const isFull = model.capacity < grid[grid.length - 1];
  if (!hasStorageCost(model) || model.satiation === Infinity || isFull) return false;
  return extent(model.output.map((_, state) => values[(state + 1) * grid.length - 1]))[1] > 0;
}

export function topOfGridWarning(grid: Float64Array): string {
  const top = grid[grid.length - 1];
  return (
    `Stocks reach the top of the storage grid (${Number(top.toPrecision(4))}), beyond which the rules are ` +
    "extrapolated. Raise gridMax."
  );
}
