import { stationaryLaw } from "@carryover/discretization";
import {
  closingSeason,
  hasDisposal,
  nextFactor,
  reservationPrice,
  type StorageModel,
  seasonAfter,
} from "@carryover/model";
import { extent, sum, timesVector } from "@carryover/numerics";
import { plannedFactor, type Solved } from "../solution.ts";

/** A chance of e^(−60) is none. */
const unheardOf = 60;

/** By state: next period's mean output, and 2/variance of a year's. */
function outlookOf({ rates, output, harvest, seasons }: StorageModel): Float64Array[] {
  const means = timesVector(rates.transition, output);
  const squares = timesVector(
    rates.transition,
    output.map((level) => level * level),
  );
  const ofHarvests = sum(seasons.map((factor) => (factor * harvest.sd) ** 2));
  const variances = squares.map((square, z) => ofHarvests + seasons.length * (square - means[z] * means[z]));
  return [means, variances.map((variance) => 2 / Math.max(variance, 1e-24))];
}

/** What a stock leaves for the next closing season, before its consumption, if a state lasts and harvests are average. */
function yearLater(solved: Solved, closing: number, supply: number, state: number, mean: number): number {
  const { model, seasons } = solved;
  let later = supply;
  for (let period = 1; period < seasons.length; period++) {
    const season = seasonAfter(model, closing, period);
    const stock = seasons[season].rule.inventory(later, state);
    later = model.survival * stock + mean + plannedFactor(solved, season, stock, state) * model.harvest.mean;
  }
  return later;
}

function rarityTable(solved: Solved): Float64Array {
  const { model, seasons } = solved;
  const { harvest, demand, survival, priceCap, capacity } = model;
  const closing = closingSeason(model);
  const { grid, values, plans } = seasons[closing];
  const first = nextFactor(model, closing) * harvest.mean;
  const [means, steepness] = outlookOf(model);
  const table = new Float64Array(values.length).fill(Infinity);
  for (let state = 0; state < means.length; state++) {
    const row = state * grid.length;
    let rarity = 0;
    table[row] = 0;
    for (let s = 1; s < grid.length && rarity < unheardOf && grid[s - 1] < capacity; s++) {
      const value = reservationPrice(model, grid[s], values[row + s]);
      if (value <= 0) break;
      const consumption = value < priceCap ? demand.quantity(value) : demand.lowerBound;
      let later = survival * grid[s] + means[state] + first * (plans ? plans[row + s] : 1);
      if (seasons.length > 1) later = yearLater(solved, closing, later, state, means[state]);
      rarity -= steepness[state] * (later - grid[s] - consumption) * (grid[s] - grid[s - 1]);
      if (rarity < 0) rarity = 0;
      table[row + s] = rarity;
    }
  }
  return table;
}

const known = new WeakMap<Float64Array, Float64Array>();

/**
 * By state and grid stock, −ln of the chance that the closing season's stocks climb that far if the state lasted,
 * cautiously. They are treated as a diffusion from one year to the next, whose density falls by a factor
 * exp(2·drift/variance) for each unit of stock.
 */
export function logTailProbabilities(solved: Solved): Float64Array {
  const { values } = solved.seasons[closingSeason(solved.model)];
  const table = known.get(values) ?? rarityTable(solved);
  known.set(values, table);
  return table;
}

/** A cautious estimate of the share of years in which the closing season's stocks are at a point of its grid. */
function chanceOfStock(rarities: Float64Array, law: Float64Array, s: number): number {
  const stocks = rarities.length / law.length;
  let chance = 0;
  for (let state = 0; state < law.length; state++) {
    const rarity = rarities[state * stocks + s];
    if (rarity < unheardOf) chance += law[state] * Math.exp(-rarity);
  }
  return chance;
}

/** The first of its grid stocks with less than some chance. */
function firstRareStock(solved: Solved, rare: number): number {
  const { grid } = solved.seasons[closingSeason(solved.model)];
  const [rarities, law] = [logTailProbabilities(solved), stationaryLaw(solved.model.rates)];
  // The likeliest state alone rules out most stocks.
  const likeliest = law.indexOf(extent(law)[1]);
  const isRare = (s: number): boolean =>
    law[likeliest] * Math.exp(-rarities[likeliest * grid.length + s]) < rare &&
    chanceOfStock(rarities, law, s) < rare;
  return grid.find((_, s) => isRare(s)) ?? Infinity;
}

/** The chance of the top of the grid. */
export function chanceOfTop(solved: Solved): number {
  const { grid } = solved.seasons[closingSeason(solved.model)];
  if (solved.model.capacity < grid[grid.length - 1]) return 0;
  return chanceOfStock(logTailProbabilities(solved), stationaryLaw(solved.model.rates), grid.length - 1);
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
  const most = firstRareStock(solved, rare);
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
  if (!hasDisposal(model) || isFull) return false;
  return extent(model.output.map((_, state) => values[(state + 1) * grid.length - 1]))[1] > 0;
}

/** It quotes the closing season's grid, whose top is the one that gridMax sets. */
export function topOfGridWarning({ model, seasons }: Solved): string {
  const { grid } = seasons[closingSeason(model)];
  const top = grid[grid.length - 1];
  return (
    `Stocks reach the top of the storage grid (${Number(top.toPrecision(4))}), beyond which the rules are ` +
    "extrapolated. Raise gridMax."
  );
}
