import {
  discountingOf,
  type Harvest,
  hasSharpBends,
  isSmoothed,
  nextFactor,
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
import { CellWeights } from "../integration/cell-weights.ts";
import { cellEdges, cellNodes } from "../integration/cells.ts";
import { certain } from "../integration/harvest-quadrature.ts";
import { NodePrices } from "../integration/node-prices.ts";
import type { Rule } from "../rule/rule.ts";
import { plannedFactor, type Solved, tableAt } from "../solution.ts";

/**
 * How next period's harvest is integrated when measuring errors.
 * - `nodes`: by the Gauss rule of the `paper` preset, as in Table E.1.
 * - `independent`: by a fine composite rule in the harvest, split at the kinks, which neither preset solves with.
 *   Where seasons or plans scale a continuous harvest, by finer cells than the solver's, at each point's own plan.
 */
export type ErrorIntegration = "nodes" | "independent";

/** Stocks carried out of one season, each with its state. */
export interface HeldStocks {
  season: number;
  stocks: Float64Array;
  states: ArrayLike<number>;
}

/** For each of them: E[M′·P′], and where producers respond E[M′·P′·ε′] too. */
export interface Expectations {
  price: Float64Array;
  revenue?: Float64Array;
}

type Method = (equilibrium: Equilibrium, points: HeldStocks) => Expectations;

const factorsOf = (solved: Solved, { season, stocks, states }: HeldStocks): Float64Array =>
  stocks.map((stock, point) => plannedFactor(solved, season, stock, states[point]));

function addByState(
  totals: Float64Array,
  chances: Float64Array,
  today: Int32Array,
  means: Float64Array,
): void {
  for (let i = 0; i < means.length; i++) totals[i] += chances[today[i]] * means[i];
}

/** Σ weights[n] · E[M′·f(supply + shifts[n], Z′)] at each point. In rising order, the supplies take one walk along the rule. */
function discountedPrices(
  rule: Rule,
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

const byNodes: Method = (equilibrium, points) => {
  const { model, seasons, harvestNodes } = equilibrium;
  const { season, stocks, states } = points;
  const { rule } = seasons[seasonAfter(model, season)];
  const factor = nextFactor(model, season);
  const { nodes, weights } = model.harvest.quadrature(factor > 0 ? harvestNodes : 1);
  const carried = stocks.map((stock) => model.survival * stock);
  if (!seasons[season].plans)
    return {
      price: discountedPrices(rule, carried, states, { nodes: nodes.map((size) => factor * size), weights }),
    };
  // Plans put the supplies in another order at each node.
  const factors = factorsOf(equilibrium, points);
  const [price, revenue] = [0, 1].map(() => new Float64Array(stocks.length));
  for (const [n, size] of nodes.entries()) {
    const supplies = carried.map((stock, point) => stock + factors[point] * size);
    const prices = discountedPrices(rule, supplies, states, certain);
    addMultiple(price, weights[n], prices);
    addMultiple(revenue, (weights[n] * size) / model.harvest.mean, prices);
  }
  return { price, revenue };
};

/** It takes each point's supply as it is, so it shares none of the solver's interpolation between plans. */
const byFinerCells: Method = (equilibrium, points) => {
  const { model, seasons } = equilibrium;
  const { season, stocks, states } = points;
  const { rule } = seasons[seasonAfter(model, season)];
  const supplies = {
    carried: stocks.map((stock) => model.survival * stock),
    // A plan of nothing has no density to integrate against.
    factors: factorsOf(equilibrium, points).map((factor) => Math.max(factor, 1e-3)),
  };
  const edges = cellEdges(model, supplies, { fineness: 1.7, widens: false });
  const quadrature = { nodes: cellNodes(edges), edges };
  const discounted = new NodePrices(model, quadrature).discounted(rule);
  const cells = new CellWeights(model.harvest, edges);
  const [price, revenue] = [0, 1].map(() => new Float64Array(stocks.length));
  for (let point = 0; point < stocks.length; point++) {
    const [first, end] = cells.weigh(supplies.carried[point], supplies.factors[point]);
    const prices = discounted.subarray(states[point] * quadrature.nodes.length + first);
    price[point] = dot(cells.weights.subarray(first, end), prices);
    revenue[point] = dot(cells.byYield.subarray(first, end), prices);
  }
  return { price, revenue: seasons[season].plans && revenue };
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
const byFineRule: Method = ({ model, rule, grid }, { season, stocks: carried, states }) => {
  const { harvest, rates } = model;
  const { scale } = harvest.continuous as Required<Harvest>["continuous"];
  const reach = Math.log1p(Math.max(extent(carried)[1], scale) / (8 * scale));
  const stocks = hasSharpBends(model)
    ? dividedGrid(model, season, grid, { fineness: 2 })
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
  return { price: carried.map((stock, point) => tableAt(stocks, table, true, stock, states[point])) };
};

/** The expectations that a solution's own rules imply, by other means than the solver's. */
export function expectationsAt(
  equilibrium: Equilibrium,
  points: HeldStocks,
  integration: ErrorIntegration,
): Expectations {
  const { model } = equilibrium;
  if (integration === "nodes" || !isSmoothed(model, points.season)) return byNodes(equilibrium, points);
  return (scalesHarvest(model) ? byFinerCells : byFineRule)(equilibrium, points);
}
