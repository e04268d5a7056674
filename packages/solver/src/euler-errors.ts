import {
  denseRow,
  extent,
  forEachGaussNode,
  linearSpace,
  scaleColumns,
  sparseProduct,
  transpose,
} from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";
import { finerValues } from "./likely-error.ts";
import { needsOwnGrid, scalesHarvest, supportedValue } from "./market.ts";
import { isSmoothed, nextFactor, plannedFactor, seasonAfter, tableAt } from "./seasons.ts";
import { dividedGrid } from "./storage-grid.ts";

/**
 * How next period's harvest is integrated when measuring errors.
 * - `nodes`: by the Gauss rule of the `paper` preset, as in Table E.1.
 * - `independent`: by a fine composite rule in the harvest, split at the kinks, which neither preset solves with.
 *   Where seasons or plans scale a continuous harvest, it is the solver's own rule on other and finer cells.
 */
export type ErrorIntegration = "nodes" | "independent";

/** Each gives E[M·f(X′, Z′)] at some stocks carried out of a season, and today's states. */
type Expectations = (
  equilibrium: Equilibrium,
  season: number,
  stocks: Float64Array,
  states: ArrayLike<number>,
) => Float64Array;

function addByState(
  totals: Float64Array,
  weight: number,
  chances: Float64Array,
  today: Int32Array,
  means: Float64Array,
): void {
  for (let i = 0; i < means.length; i++) totals[i] += weight * chances[today[i]] * means[i];
}

/** With the supplies in rising order, each node and next state takes one walk along the rule. */
const byNodes: Expectations = (equilibrium, season, stocks, states) => {
  const { model, seasons, harvestNodes } = equilibrium;
  const { rule } = seasons[seasonAfter(model, season)];
  const { nodes, weights } = model.harvest.quadrature(nextFactor(model, season) > 0 ? harvestNodes : 1);
  const factors = stocks.map((stock, point) => plannedFactor(equilibrium, season, stock, states[point]));
  const into = transpose(model.rates.transition);
  const [prices, totals, out] = [0, 1, 2].map(() => new Float64Array(stocks.length));
  for (let n = 0; n < nodes.length; n++) {
    const supplies = stocks.map((stock, point) => model.survival * stock + factors[point] * nodes[n]);
    const order = Int32Array.from(stocks.keys()).sort((a, b) => supplies[a] - supplies[b]);
    const today = order.map((point) => states[point]);
    supplies.sort();
    totals.fill(0);
    for (let next = 0; next < model.rates.size; next++) {
      rule.pricesAlong(supplies, model.output[next], next, prices);
      addByState(totals, weights[n] * model.discount[next], denseRow(into, next), today, prices);
    }
    for (const [rank, point] of order.entries()) out[point] += totals[rank];
  }
  return out;
};

const byFinerCells: Expectations = (equilibrium, season, stocks, states) => {
  const { model, seasons } = equilibrium;
  const grid = dividedGrid(model, season, seasons[season].grid, 2);
  const values = finerValues(equilibrium, season, grid, 1.7);
  return stocks.map(
    (stock, point) =>
      (tableAt(grid, values, true, stock, states[point]) + model.costAt(stock)) / model.survival,
  );
};

/** The expectation is smooth in the stock, so it is tabulated finely and interpolated. */
const byFineRule: Expectations = (equilibrium, season, carried, states) => {
  const { model, rule, grid } = equilibrium;
  const { harvest, rates } = model;
  if (!(harvest.continuous && isSmoothed(model, season)))
    return byNodes(equilibrium, season, carried, states);
  if (scalesHarvest(model)) return byFinerCells(equilibrium, season, carried, states);
  const { density, scale } = harvest.continuous;
  const reach = Math.log1p(Math.max(extent(carried)[1], scale) / (8 * scale));
  const stocks = needsOwnGrid(model)
    ? dividedGrid(model, season, grid, 2)
    : linearSpace(0, reach, Math.ceil(100 * reach) + 8).map((t) => 8 * scale * Math.expm1(t));
  const count = stocks.length;
  const means = new Float64Array(rates.size * count).map((_, i) => {
    const next = Math.floor(i / count);
    const base = model.survival * stocks[i % count] + model.output[next];
    const kinks = rule
      .kinks(next)
      .map((kink) => Math.max(harvest.lower, Math.min(harvest.upper, kink - base)));
    let mean = 0;
    let low = harvest.lower;
    for (const high of [...kinks, harvest.upper]) {
      forEachGaussNode(
        { low, high, panels: Math.ceil((high - low) / (1.7 * scale)), count: 9 },
        (y, weight) => {
          mean += weight * density(y) * rule.price(base + y, next);
        },
      );
      low = high;
    }
    return mean;
  });
  const table = new Float64Array(means.length);
  sparseProduct(scaleColumns(rates.transition, model.discount), means, count, table);
  return carried.map((stock, point) => tableAt(stocks, table, true, stock, states[point]));
};

/**
 * |EE| of appendix E.2 at each point: the relative error in consumption that the solution's own prices imply. Where a
 * limit holds the stock still, any price will do that lies between the values of a little more and a little less.
 */
export function eulerErrorsAt(
  equilibrium: Equilibrium,
  points: { availability: Float64Array; state: ArrayLike<number>; season?: ArrayLike<number> },
  integration: ErrorIntegration,
): Float64Array {
  const { model, seasons } = equilibrium;
  const { demand, survival, capacity, priceCap } = model;
  const wanted = (price: number): number =>
    price < priceCap ? demand.quantity(Math.max(price, 0)) : demand.lowerBound;
  const errors = new Float64Array(points.availability.length);
  for (const [season, { rule }] of seasons.entries()) {
    const own = [...errors.keys()].filter((point) => (points.season?.[point] ?? 1) === season + 1);
    const states = own.map((point) => points.state[point]);
    const stocks = Float64Array.from(own, (point, i) =>
      rule.inventory(points.availability[point], states[i]),
    );
    const expectations = (integration === "nodes" ? byNodes : byFineRule)(
      equilibrium,
      season,
      stocks,
      states,
    );
    for (const [i, point] of own.entries()) {
      const availability = points.availability[point];
      const value = survival * expectations[i] - model.costAt(stocks[i]);
      const [less, more] = [stocks[i] - 1e-12 * availability, stocks[i] + 1e-12 * availability];
      const least = wanted(supportedValue(model, less, value));
      const most = wanted(more < capacity ? supportedValue(model, more, value) : 0);
      const actual = rule.consumption(availability, states[i]);
      const implied = Math.min(Math.max(least, Math.min(actual, most)), availability);
      // At the cap both are at the lower bound, where a relative error has no meaning.
      if (implied !== actual)
        errors[point] = Math.abs(actual - implied) / (actual - demand.lowerBound || implied - actual);
    }
  }
  return errors;
}
