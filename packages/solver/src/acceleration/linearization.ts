import { closingSeason, nextFactor, type StorageModel, seasonAfter } from "@carryover/model";
import { accurateQuadrature, type HarvestQuadrature } from "../integration/harvest-quadrature.ts";
import type { Rule } from "../rule/rule.ts";
import { planAt, type Solved } from "../solution.ts";
import type { Linearization } from "./coarse-system.ts";

// Newton's method needs the derivative of a step only roughly. So a year of seasons and plans is treated as one period:
// the surprises in all of its harvests come at its start, and it spends all of its periods in the state that ends it.

/** The factor on the harvest that gives one draw the variance of a whole year's. */
const yearFactor = ({ seasons }: StorageModel): number => Math.hypot(...seasons);

/** The quadrature of that one draw, after each of the closing season's stocks. */
export const quadratureOfYear = (model: StorageModel, grid: Float64Array): HarvestQuadrature =>
  accurateQuadrature(
    model,
    { carried: grid.map((stock) => model.survival * stock), factors: grid.map(() => yearFactor(model)) },
    { fineness: 0.3 },
  );

/** Overwrites the rising amounts carried out of a season with the next one's availabilities, after a mean harvest as planned. */
function addHarvest({ model, seasons }: Solved, season: number, state: number, carried: Float64Array): void {
  const size = nextFactor(model, season) * model.harvest.mean;
  const output = model.output[state];
  if (!seasons[season].plans) {
    for (let q = 0; q < carried.length; q++) carried[q] = carried[q] + size + output;
    return;
  }
  for (let q = 0; q < carried.length; q++) {
    const plan = planAt(model, season, seasons[season], Math.max(0, carried[q]) / model.survival, state);
    const availability = carried[q] + size * plan + output;
    carried[q] = q > 0 ? Math.max(availability, carried[q - 1]) : availability;
  }
}

/**
 * Follows the `nodes` of the year's quadrature, each plus `shift`, through a year in one state, and returns the stocks
 * that end it. `visit` sees each period's rule and availabilities.
 */
export function stocksAfterYear(
  solved: Solved,
  state: number,
  nodes: Float64Array,
  shift = 0,
  visit?: (rule: Rule, availabilities: Float64Array) => void,
): Float64Array {
  const { model, seasons } = solved;
  // The two share one buffer, since allocating takes longer than the rest of a short year.
  const both = new Float64Array(2 * nodes.length);
  const [amounts, stocks] = [both.subarray(0, nodes.length), both.subarray(nodes.length)];
  const offset = shift - yearFactor(model) * model.harvest.mean;
  for (let period = 0, season = closingSeason(model); period < seasons.length; period++) {
    for (let q = 0; q < nodes.length; q++)
      amounts[q] = period > 0 ? model.survival * stocks[q] : nodes[q] + offset;
    addHarvest(solved, season, state, amounts);
    season = seasonAfter(model, season);
    seasons[season].rule.inventoriesAlong(amounts, 0, state, stocks);
    visit?.(seasons[season].rule, amounts);
  }
  return stocks;
}

/**
 * The derivative of the step, at those nodes. A rise in the value of the stock that is carried out of the year raises
 * today's by the share of extra supply that ends up in that stock, discounted. A difference quotient over ± `gap` gives
 * that share, and rounds off its jumps.
 */
export function linearizationIn(
  solved: Solved,
  state: number,
  nodes: Float64Array,
  gap: number,
): Linearization {
  const { survival, discount, seasons } = solved.model;
  const shares = new Float64Array(nodes.length).fill(
    (survival * discount[state] ** seasons.length) / (2 * gap),
  );
  // While the agency trades, the price is the floor whatever the stock is worth.
  const lows: Float64Array[] = [];
  const stocks = stocksAfterYear(solved, state, nodes, -gap, (rule, low) => {
    if (rule.floorRange(state)[0] < Infinity) lows.push(low.slice());
  });
  const more = stocksAfterYear(solved, state, nodes, gap, (rule, high) => {
    const [buying, full] = rule.floorRange(state);
    const low = buying < Infinity ? lows.shift() : undefined;
    for (let q = 0; low && q < nodes.length; q++) {
      const atFloor = Math.min(high[q], full) - Math.max(low[q], buying);
      if (atFloor > 0) shares[q] *= 1 - atFloor / (high[q] - low[q]);
    }
  });
  for (let q = 0; q < nodes.length; q++) {
    shares[q] *= more[q] - stocks[q];
    stocks[q] = (stocks[q] + more[q]) / 2;
  }
  // Beyond disposal storers take none of it.
  const count = shares.findLastIndex((share) => share !== 0) + 1;
  return { stocks: stocks.subarray(0, count), shares };
}
