import { stationaryLaw } from "@carryover/discretization";
import {
  closingSeason,
  consumptionAt,
  reservationPrice,
  type StorageModel,
  seasonAfter,
} from "@carryover/model";
import { extent, Interpolation, linearSpace, sum } from "@carryover/numerics";
import type { Equilibrium } from "../equilibrium.ts";
import { stockRanges } from "../grids/stock-ranges.ts";
import { logTailProbabilities } from "../grids/stock-tail.ts";
import { supplyGridFor } from "../integration/supply-response-grid.ts";
import { Valuation } from "../valuation.ts";
import { plantingErrors, storageError } from "./euler-errors.ts";
import { expectationsAt } from "./independent-expectations.ts";

/** Stocks rarer than this do not count: a path of 20,000 periods would seldom meet them. */
const rare = 1e-5;

const margin = 4;

/** The stocks of one season at which errors are looked for. */
interface Sample {
  season: number;
  /** Points between those of the grid, where interpolation is worst, and zero if that is ever held. */
  stocks: Float64Array;
  /** By state, the part of them that is likely to be held. */
  likely: [from: number, to: number][];
}

function sampleOf(equilibrium: Equilibrium, season: number, [least, most]: number[]): Sample {
  const { model } = equilibrium;
  const { grid } = equilibrium.seasons[season];
  // The few harvest nodes of the paper preset leave sharp peaks in the error, which take more points to find.
  const parts = Math.ceil((equilibrium.preset === "paper" ? 400 : 64) / grid.length);
  const gridPointBelow = (i: number): number => Math.max(0, Math.floor((i - 1) / parts));
  const stocks = new Float64Array((grid.length - 1) * parts + 1).map((_, i) => {
    const s = gridPointBelow(i);
    return i === 0 ? 0 : grid[s] + ((i - 0.5) / parts - s) * (grid[s + 1] - grid[s]);
  });
  const logTails = season === closingSeason(model) ? logTailProbabilities(equilibrium) : undefined;
  const from = stocks.filter((stock) => stock < least).length;
  const likely = Array.from(stationaryLaw(model.rates), (mass, state): [number, number] => {
    const limit = Math.log(rare / mass);
    const isLikely = (i: number): boolean =>
      stocks[i] <= Math.min(most, model.capacity) &&
      (logTails?.[state * grid.length + gridPointBelow(i)] ?? 0) > limit;
    let to = 0;
    while (to < stocks.length && isLikely(to)) to++;
    return [from, to];
  });
  // Only the stocks that some state is likely to hold need values, with a few more on each side to interpolate between.
  const first = Math.max(0, Math.min(from, stocks.length - 2 * margin) - margin);
  const end = Math.max(first + margin, extent(likely.map(([, to]) => to))[1]) + margin;
  return {
    season,
    stocks: stocks.slice(first, end),
    likely: likely.map(([, to]) => [from - first, to - first]),
  };
}

/**
 * The availabilities at which every few of some rising stocks should be held, given their values, and those halfway between. Where
 * demand is nearly flat, a wide range of availability lies between two stocks that are close together.
 */
function availabilitiesFor(
  model: StorageModel,
  stocks: Float64Array,
  values: Float64Array,
  [from, to, stride]: number[],
): Float64Array {
  const availabilities = new Float64Array(2 * Math.ceil(stocks.length / stride));
  let count = 0;
  for (let i = from; i < to; i += stride) {
    const price = reservationPrice(model, stocks[i], values[i]);
    if (price <= 0) break;
    // At the cap consumption is at its lower bound, where a relative error has no meaning.
    if (price >= model.priceCap) continue;
    const before = count > 0 ? availabilities[count - 1] : -Infinity;
    const availability = Math.max(before, stocks[i] + consumptionAt(model, price));
    if (count > 0) availabilities[count++] = (before + availability) / 2;
    availabilities[count++] = availability;
  }
  return availabilities.subarray(0, count);
}

/** With more pairs of a state and a stock than this in a season, each state takes every few stocks, and they take turns. */
const mostPairs = 8000;

/** The largest error in consumption, from one step of the solver on the sample's stocks, with other cells. */
function errorInStorage(equilibrium: Equilibrium, { season, stocks, likely }: Sample): number {
  const { model, seasons } = equilibrium;
  const valuation = new Valuation(model, {
    season,
    grid: stocks,
    supplyGrid: supplyGridFor(equilibrium, season),
    fineness: 1.3,
  });
  const values = valuation.of(seasons[seasonAfter(model, season)].rule);
  const { rule } = seasons[season];
  const stride = Math.ceil(sum(likely.map(([from, to]) => Math.max(0, to - from))) / mostPairs) || 1;
  const most = 2 * Math.ceil(stocks.length / stride);
  const interpolation = new Interpolation(stocks, model.harvest.continuous ? 3 : 1, most);
  const [consumptions, held, valuesHeld] = [0, 1, 2].map(() => new Float64Array(most));
  let largest = 0;
  for (const [state, [from, to]] of likely.entries()) {
    const own = values.subarray(state * stocks.length);
    const availabilities = availabilitiesFor(model, stocks, own, [from + (state % stride), to, stride]);
    const count = availabilities.length;
    if (count === 0) continue;
    rule.consumptionsAlong(availabilities, 0, state, consumptions.subarray(0, count));
    for (let i = 0; i < count; i++) {
      consumptions[i] = Math.min(consumptions[i], model.satiation);
      held[i] = rule.inventoryOf(consumptions[i], availabilities[i], state);
    }
    interpolation.place(held.subarray(0, count)).gather(own, valuesHeld);
    for (let i = 0; i < count; i++)
      largest = Math.max(
        largest,
        storageError(model, availabilities[i], consumptions[i], held[i], valuesHeld[i]),
      );
  }
  return largest;
}

/** The largest error in planting. Each point has its own integral, so a few stocks are taken in each state. */
function errorInPlanting(equilibrium: Equilibrium, { season, stocks, likely }: Sample): number {
  if (!equilibrium.seasons[season].plans) return 0;
  const count = Math.max(4, Math.ceil(64 / likely.length));
  const held = likely.flatMap(([from, to], state) =>
    Array.from(linearSpace(from, to - 1, to > from ? count : 0), (i) => ({
      stock: stocks[Math.round(i)],
      state,
    })),
  );
  if (held.length === 0) return 0;
  const points = {
    season,
    stocks: Float64Array.from(held, ({ stock }) => stock),
    states: held.map(({ state }) => state),
  };
  return extent(plantingErrors(equilibrium, points, expectationsAt(equilibrium, points, "independent")))[1];
}

/** About the largest Euler error that the economy meets, for the work of a step or two and with no simulation. */
export function likelyEulerError(equilibrium: Equilibrium): number {
  const ranges = equilibrium.seasons.length > 1 ? stockRanges(equilibrium, rare) : [[0, Infinity]];
  const samples = ranges.map((range, season) => sampleOf(equilibrium, season, range));
  return Math.max(
    ...samples.flatMap((sample) => [
      errorInStorage(equilibrium, sample),
      errorInPlanting(equilibrium, sample),
    ]),
  );
}
