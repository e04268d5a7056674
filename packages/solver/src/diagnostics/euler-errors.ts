import {
  discountingOf,
  type Harvest,
  hasSharpBends,
  isSmoothed,
  nextFactor,
  reservationPrice,
  scalesHarvest,
  seasonAfter,
} from "@carryover/model";
import {
  addMultiple,
  denseRow,
  dot,
  extent,
  forEachGaussNode,
  linearSpace,
  locate,
  type Quadrature,
  risingOrder,
  sparseProduct,
  transpose,
} from "@carryover/numerics";
import type { Equilibrium } from "../equilibrium.ts";
import { dividedGrid } from "../grids/storage-grid.ts";
import { certain } from "../integration/harvest-quadrature.ts";
import type { ConsumptionRule } from "../rule/consumption-rule.ts";
import { plannedFactor, tableAt } from "../solution.ts";
import { finerValues } from "./likely-error.ts";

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

/** Σ weights[n] · E[M·f(supply + shifts[n], Z′)] at each point. In rising order, the supplies take one walk along the rule. */
function discountedPrices(
  rule: ConsumptionRule,
  supplies: Float64Array,
  states: ArrayLike<number>,
  { nodes: shifts, weights }: Quadrature,
): Float64Array {
  const { model } = rule;
  const into = transpose(discountingOf(model));
  const order = risingOrder(supplies);
  const rising = supplies.toSorted();
  const today = order.map((point) => states[point]);
  const [means, totals] = [0, 1].map(() => new Float64Array(rising.length));
  // Every stock-out leaves the least supply, and one of them serves for all.
  const least = locate(rising, rising[0]);
  const [distinct, prices] = [rising.subarray(least), new Float64Array(rising.length - least)];
  for (let next = 0; next < model.rates.size; next++) {
    means.fill(0);
    for (let n = 0; n < shifts.length; n++) {
      rule.pricesAlong(distinct, model.output[next] + shifts[n], next, prices);
      addMultiple(means.subarray(least), weights[n], prices);
    }
    means.fill(means[least], 0, least);
    addByState(totals, denseRow(into, next), today, means);
  }
  for (let rank = 0; rank < order.length; rank++) means[order[rank]] = totals[rank];
  return means;
}

function addByState(
  totals: Float64Array,
  chances: Float64Array,
  today: Int32Array,
  means: Float64Array,
): void {
  for (let i = 0; i < means.length; i++) totals[i] += chances[today[i]] * means[i];
}

const byNodes: Expectations = (equilibrium, season, stocks, states) => {
  const { model, seasons, harvestNodes } = equilibrium;
  const { rule } = seasons[seasonAfter(model, season)];
  const factor = nextFactor(model, season);
  const { nodes, weights } = model.harvest.quadrature(factor > 0 ? harvestNodes : 1);
  const carried = stocks.map((stock) => model.survival * stock);
  if (!seasons[season].plans)
    return discountedPrices(rule, carried, states, { nodes: nodes.map((size) => factor * size), weights });
  // Plans put the supplies in another order at each node.
  const factors = stocks.map((stock, point) => plannedFactor(equilibrium, season, stock, states[point]));
  const total = new Float64Array(stocks.length);
  for (const [n, size] of nodes.entries()) {
    const supplies = carried.map((stock, point) => stock + factors[point] * size);
    addMultiple(total, weights[n], discountedPrices(rule, supplies, states, certain));
  }
  return total;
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

/** A composite Gauss rule of a continuous harvest, split at some rising kinks, with room for a price at each node. */
function fineRule(
  { lower, upper, continuous }: Harvest,
  kinks: number[],
): Quadrature & { prices: Float64Array } {
  const { density, scale } = continuous as Required<Harvest>["continuous"];
  const [nodes, weights]: number[][] = [[], []];
  let low = lower;
  for (const high of [...kinks, upper]) {
    forEachGaussNode(
      { low, high, panels: Math.ceil((high - low) / (1.7 * scale)), count: 9 },
      (y, weight) => {
        nodes.push(y);
        weights.push(weight * density(y));
      },
    );
    low = high;
  }
  return {
    nodes: new Float64Array(nodes),
    weights: new Float64Array(weights),
    prices: new Float64Array(nodes.length),
  };
}

/** The expectation is smooth in the stock, so it is tabulated finely and interpolated. */
const byFineRule: Expectations = (equilibrium, season, carried, states) => {
  const { model, rule, grid } = equilibrium;
  const { harvest, rates } = model;
  if (!(harvest.continuous && isSmoothed(model, season)))
    return byNodes(equilibrium, season, carried, states);
  if (scalesHarvest(model)) return byFinerCells(equilibrium, season, carried, states);
  const { scale } = harvest.continuous;
  const reach = Math.log1p(Math.max(extent(carried)[1], scale) / (8 * scale));
  const stocks = hasSharpBends(model)
    ? dividedGrid(model, season, grid, 2)
    : linearSpace(0, reach, Math.ceil(100 * reach) + 8).map((t) => 8 * scale * Math.expm1(t));
  const count = stocks.length;
  const unsplit = fineRule(harvest, []);
  const means = new Float64Array(rates.size * count);
  for (let next = 0; next < rates.size; next++) {
    const kinks = rule.kinks(next);
    for (let s = 0; s < count; s++) {
      const base = model.survival * stocks[s] + model.output[next];
      const within = kinks.map((kink) => kink - base).filter((y) => y > harvest.lower && y < harvest.upper);
      const { nodes, weights, prices } = within.length > 0 ? fineRule(harvest, within) : unsplit;
      rule.pricesAlong(nodes, base, next, prices);
      means[next * count + s] = dot(weights, prices);
    }
  }
  const table = new Float64Array(means.length);
  sparseProduct(discountingOf(model), means, count, table);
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
    const own: number[] = [];
    for (let point = 0; point < errors.length; point++)
      if ((points.season?.[point] ?? 1) === season + 1) own.push(point);
    const states = own.map((point) => points.state[point]);
    const stocks = new Float64Array(own.length).map((_, i) =>
      rule.inventory(points.availability[own[i]], states[i]),
    );
    const expectations = (integration === "nodes" ? byNodes : byFineRule)(
      equilibrium,
      season,
      stocks,
      states,
    );
    for (let i = 0; i < own.length; i++) {
      const point = own[i];
      const availability = points.availability[point];
      const value = survival * expectations[i] - model.costAt(stocks[i]);
      const less = stocks[i] - 1e-12 * availability;
      const more = stocks[i] + 1e-12 * availability;
      const least = wanted(reservationPrice(model, less, value));
      const most = wanted(more < capacity ? reservationPrice(model, more, value) : 0);
      const actual = rule.consumption(availability, states[i]);
      const implied = Math.min(Math.max(least, Math.min(actual, most)), availability);
      // At the cap both are at the lower bound, where a relative error has no meaning.
      if (implied !== actual)
        errors[point] = Math.abs(actual - implied) / (actual - demand.lowerBound || implied - actual);
    }
  }
  return errors;
}
