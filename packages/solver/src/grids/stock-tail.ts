import { stationaryLaw } from "@carryover/discretization";
import {
  closingSeason,
  consumptionAt,
  nextFactor,
  reservationPrice,
  type StorageModel,
  seasonAfter,
} from "@carryover/model";
import { extent, sum, timesVector } from "@carryover/numerics";
import { plannedFactor, type Solved } from "../solution.ts";

// How likely large stocks are, without finding their distribution. This decides how far a grid must reach.

/** A probability below e^(−60) counts as none. */
const leastLog = -60;

/** By state: the mean of what the next state adds to output, and the variance of a year's net output. */
function outputMoments({
  rates,
  output,
  harvest,
  seasons,
}: StorageModel): [means: Float64Array, variances: Float64Array] {
  const means = timesVector(rates.transition, output);
  const squares = timesVector(
    rates.transition,
    output.map((amount) => amount * amount),
  );
  const ofHarvests = sum(seasons.map((factor) => (factor * harvest.sd) ** 2));
  const variances = squares.map((square, z) => ofHarvests + seasons.length * (square - means[z] * means[z]));
  return [means, variances.map((variance) => Math.max(variance, 1e-24))];
}

/**
 * Availability in the next closing season, from that in the season after this one, if harvests are average and the
 * state stays as it is. The state adds `added` to each period's output.
 */
function yearLater(
  solved: Solved,
  closing: number,
  availability: number,
  state: number,
  added: number,
): number {
  const { model, seasons } = solved;
  let later = availability;
  for (let period = 1; period < seasons.length; period++) {
    const season = seasonAfter(model, closing, period);
    const stock = seasons[season].rule.inventory(later, state);
    later = model.survival * stock + added + plannedFactor(solved, season, stock, state) * model.harvest.mean;
  }
  return later;
}

function tabulate(solved: Solved): Float64Array {
  const { model, seasons } = solved;
  const { harvest, survival, capacity } = model;
  const closing = closingSeason(model);
  const { grid, values, plans } = seasons[closing];
  const firstHarvest = nextFactor(model, closing) * harvest.mean;
  const [means, variances] = outputMoments(model);
  const table = new Float64Array(values.length).fill(-Infinity);
  for (let state = 0; state < means.length; state++) {
    const row = state * grid.length;
    let log = 0;
    table[row] = 0;
    for (let s = 1; s < grid.length && log > leastLog && grid[s - 1] < capacity; s++) {
      const price = reservationPrice(model, grid[s], values[row + s]);
      if (price <= 0) break;
      let later = survival * grid[s] + means[state] + firstHarvest * (plans ? plans[row + s] : 1);
      if (seasons.length > 1) later = yearLater(solved, closing, later, state, means[state]);
      const drift = later - grid[s] - consumptionAt(model, price);
      log += (2 / variances[state]) * drift * (grid[s] - grid[s - 1]);
      if (log > 0) log = 0;
      table[row + s] = log;
    }
  }
  return table;
}

const known = new WeakMap<Float64Array, Float64Array>();

/**
 * By state and grid stock, the logarithm of the probability that the closing season's stocks would climb that far if the
 * state lasted. It errs on the high side. Stocks are treated as a diffusion from one year to the next, whose density
 * changes by a factor exp(2·drift/variance) for each unit of stock.
 */
export function logTailProbabilities(solved: Solved): Float64Array {
  const { values } = solved.seasons[closingSeason(solved.model)];
  const table = known.get(values) ?? tabulate(solved);
  known.set(values, table);
  return table;
}

/** The same as a probability, over all states, at point s of the grid. */
function tailProbability(logTails: Float64Array, law: Float64Array, s: number): number {
  const stocks = logTails.length / law.length;
  let chance = 0;
  for (let state = 0; state < law.length; state++) {
    const log = logTails[state * stocks + s];
    if (log > leastLog) chance += law[state] * Math.exp(log);
  }
  return chance;
}

/** The least of the closing season's grid stocks whose tail probability is under `rare`. */
export function firstRareStock(solved: Solved, rare: number): number {
  const { grid } = solved.seasons[closingSeason(solved.model)];
  const [logTails, law] = [logTailProbabilities(solved), stationaryLaw(solved.model.rates)];
  // The likeliest state alone rules out most stocks.
  const likeliest = law.indexOf(extent(law)[1]);
  const isRare = (s: number): boolean =>
    law[likeliest] * Math.exp(logTails[likeliest * grid.length + s]) < rare &&
    tailProbability(logTails, law, s) < rare;
  return grid.find((_, s) => isRare(s)) ?? Infinity;
}

/** The tail probability of the top of the closing season's grid. */
export function chanceOfTop(solved: Solved): number {
  const { grid } = solved.seasons[closingSeason(solved.model)];
  if (solved.model.capacity < grid[grid.length - 1]) return 0;
  return tailProbability(logTailProbabilities(solved), stationaryLaw(solved.model.rates), grid.length - 1);
}
