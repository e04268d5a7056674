import { stationaryLaw } from "@carryover/discretization";
import { closingSeason, reservationPrice, seasonAfter } from "@carryover/model";
import type { Equilibrium } from "../equilibrium.ts";
import { logTailProbabilities, stockRanges } from "../grids/stock-ranges.ts";
import { type SupplyRange, SupplyResponseGrid, supplyRangeOf } from "../integration/supply-response-grid.ts";
import { Valuation } from "../valuation.ts";

/** The value of a season's stocks, on cells and supplyGrid that are `fineness` times as fine as the solver's. */
export function finerValues(
  equilibrium: Equilibrium,
  season: number,
  grid: Float64Array,
  fineness: number,
): Float64Array {
  const { model, seasons } = equilibrium;
  const range = (): SupplyRange =>
    supplyRangeOf(model, season, seasons[season], stockRanges(equilibrium, 1e-9)[season][0]);
  const supplyGrid = seasons[season].plans && new SupplyResponseGrid(model, season, range(), fineness);
  return new Valuation(model, { season, grid, supplyGrid, fineness }).of(
    seasons[seasonAfter(model, season)].rule,
  );
}

/** Stocks rarer than this do not count: a path of 20,000 periods would seldom meet them. */
const rare = 1e-5;

/**
 * About the largest Euler error that the economy meets, for the work of one step. The step is taken between the grid's
 * points, where interpolation is worst, and with other cells than the solver's.
 */
export function likelyEulerError(equilibrium: Equilibrium): number {
  const ranges = equilibrium.seasons.length > 1 ? stockRanges(equilibrium, rare) : [[0, Infinity]];
  return Math.max(...ranges.map(([least, most], season) => errorInSeason(equilibrium, season, least, most)));
}

function errorInSeason(equilibrium: Equilibrium, season: number, least: number, most: number): number {
  const { model } = equilibrium;
  const { rule, grid } = equilibrium.seasons[season];
  const { demand, priceCap, rates } = model;
  const isClosing = season === closingSeason(model);
  // The few nodes of the paper preset leave sharp peaks, which take more points to find.
  const parts = Math.ceil((equilibrium.preset === "paper" ? 400 : 64) / grid.length);
  const stocks = new Float64Array((grid.length - 1) * parts + 1).map((_, i) => {
    const s = Math.floor((i - 1) / parts);
    return i === 0 ? 0 : grid[s] + ((i - 0.5) / parts - s) * (grid[s + 1] - grid[s]);
  });
  const values = finerValues(equilibrium, season, stocks, 1.3);
  const [implied, supplies, actual] = [0, 1, 2].map(() => new Float64Array(stocks.length));
  const rarities = isClosing ? logTailProbabilities(equilibrium) : new Float64Array(rates.size * grid.length);
  const [law, highest] = [stationaryLaw(rates), Math.min(most, model.capacity)];
  let largest = 0;
  for (let state = 0; state < law.length; state++) {
    const rarest = Math.log(law[state] / rare);
    const row = state * stocks.length;
    let count = 0;
    for (; count < stocks.length && stocks[count] <= highest; count++) {
      if (!(rarities[state * grid.length + (count === 0 ? 0 : Math.floor((count - 1) / parts))] < rarest))
        break;
      const value = reservationPrice(model, stocks[count], values[row + count]);
      if (value <= 0) break;
      implied[count] = demand.quantity(Math.min(value, priceCap));
      supplies[count] = stocks[count] + implied[count];
    }
    rule.consumptionsAlong(supplies, 0, state, actual.subarray(0, count));
    for (let i = 0; i < count; i++) {
      // At the cap consumption is at its lower bound, where a relative error has no meaning.
      if (values[row + i] >= priceCap || stocks[i] < least) continue;
      // The rule holds this stock at another availability, which its slope gives.
      const other = i > 0 ? i - 1 : Math.min(1, count - 1);
      const slope = Math.min(0.9, (actual[i] - actual[other]) / (supplies[i] - supplies[other]) || 0);
      largest = Math.max(
        largest,
        Math.abs(actual[i] - implied[i]) / ((1 - slope) * (implied[i] - demand.lowerBound)),
      );
    }
  }
  return largest;
}
