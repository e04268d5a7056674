import { stationaryLaw } from "@carryover/discretization";
import {
  addMultiple,
  denseRows,
  dot,
  extent,
  forEachGaussNode,
  localWeights,
  scaleColumns,
  sparseProduct,
  transpose,
} from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";
import { stockRarities } from "./grid-reach.ts";
import { HarvestMeans } from "./harvest-means.ts";
import { accurateRule } from "./harvest-rule.ts";
import { PriceOperator } from "./step.ts";

/**
 * How next period's harvest is integrated when measuring errors.
 * - `nodes`: by the Gauss rule of the `paper` preset, as in Table E.1.
 * - `independent`: by a fine composite rule in the harvest, split at the kinks, which neither preset solves with.
 */
export type ErrorIntegration = "nodes" | "independent";

/** Each gives E[M·f(X′, Z′)] at some stocks carried and today's states. */
type Expectations = (
  equilibrium: Equilibrium,
  stocks: Float64Array,
  states: ArrayLike<number>,
) => Float64Array;

function addByState(
  totals: Float64Array,
  chances: Float64Array,
  today: Int32Array,
  means: Float64Array,
): void {
  for (let i = 0; i < means.length; i++) totals[i] += chances[today[i]] * means[i];
}

/** With the stocks in rising order, each next state and node takes one walk along the rule. */
const byNodes: Expectations = ({ model, rule, harvestNodes }, stocks, states) => {
  const { nodes, weights } = model.harvest.quadrature(harvestNodes);
  const order = Int32Array.from(stocks.keys()).sort((a, b) => stocks[a] - stocks[b]);
  const carried = stocks.map((_, rank) => model.survival * stocks[order[rank]]);
  const today = order.map((point) => states[point]);
  const [prices, means, totals, out] = [0, 1, 2, 3].map(() => new Float64Array(stocks.length));
  for (const [next, chances] of denseRows(transpose(model.rates.transition)).entries()) {
    means.fill(0);
    for (let n = 0; n < nodes.length; n++) {
      rule.pricesAlong(carried, model.output[next] + nodes[n], next, prices);
      addMultiple(means, weights[n] * model.discount[next], prices);
    }
    addByState(totals, chances, today, means);
  }
  for (const [rank, point] of order.entries()) out[point] = totals[rank];
  return out;
};

/** The expectation is smooth in the stock, so it is tabulated finely and interpolated. */
const byFineRule: Expectations = (equilibrium, carried, states) => {
  const { model, rule } = equilibrium;
  const { harvest, rates } = model;
  if (!harvest.continuous) return byNodes(equilibrium, carried, states);
  const { density, scale } = harvest.continuous;
  const reach = Math.log1p(Math.max(extent(carried)[1], scale) / (8 * scale));
  const count = Math.ceil(100 * reach) + 8;
  const stocks = Float64Array.from(
    { length: count },
    (_, i) => 8 * scale * Math.expm1((reach * i) / (count - 1)),
  );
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
  const weights = new Float64Array(6);
  return carried.map((stock, point) => {
    const first = states[point] * count + localWeights(stocks, stock, weights);
    return dot(weights, table.subarray(first, first + weights.length));
  });
};

/** |EE| of appendix E.2 at each point: the relative error in consumption that the solution's own prices imply. */
export function eulerErrorsAt(
  equilibrium: Equilibrium,
  points: { availability: Float64Array; state: ArrayLike<number> },
  integration: ErrorIntegration,
): Float64Array {
  const { model, rule } = equilibrium;
  const { demand, survival, cost, priceCap } = model;
  const stocks = points.availability.map((x, i) => rule.inventory(x, points.state[i]));
  const expectations = (integration === "nodes" ? byNodes : byFineRule)(equilibrium, stocks, points.state);
  return points.availability.map((availability, i) => {
    const state = points.state[i];
    const value = Math.max(survival * expectations[i] - cost, 0);
    const implied = value < priceCap ? Math.min(demand.quantity(value), availability) : demand.lowerBound;
    const actual = rule.consumption(availability, state);
    // At the cap both are at the lower bound, where a relative error has no meaning.
    return implied === actual
      ? 0
      : Math.abs(actual - implied) / (actual - demand.lowerBound || implied - actual);
  });
}

/** Stocks rarer than this do not count: a path of 20,000 periods would seldom meet them. */
const rare = 1e-5;

/**
 * About the largest Euler error that the economy meets, for the work of one step. The step is taken between the grid's
 * points, where interpolation is worst, and with other cells than the solver's.
 */
export function likelyEulerError(equilibrium: Equilibrium): number {
  const { model, rule, grid } = equilibrium;
  const { demand, priceCap, rates } = model;
  // The few nodes of the paper preset leave sharp peaks, which take more points to find.
  const parts = Math.ceil((equilibrium.preset === "paper" ? 400 : 64) / grid.length);
  const stocks = new Float64Array((grid.length - 1) * parts + 1).map((_, i) => {
    const s = Math.floor((i - 1) / parts);
    return i === 0 ? 0 : grid[s] + ((i - 0.5) / parts - s) * (grid[s + 1] - grid[s]);
  });
  const harvest = accurateRule(model, stocks, 1.3);
  const values = new PriceOperator(model, stocks, harvest, "linear").worth(
    new HarvestMeans(model, harvest).ofRule(rule),
  );
  const [implied, supplies, actual] = [0, 1, 2].map(() => new Float64Array(stocks.length));
  let largest = 0;
  for (const [state, mass] of stationaryLaw(rates).entries()) {
    const rarities = stockRarities(equilibrium, state);
    const rarest = Math.log(mass / rare);
    let count = 0;
    for (
      ;
      count < stocks.length && rarities[Math.max(0, Math.floor((count - 1) / parts))] < rarest;
      count++
    ) {
      const value = values[state * stocks.length + count];
      if (value <= 0) break;
      implied[count] = demand.quantity(Math.min(value, priceCap));
      supplies[count] = stocks[count] + implied[count];
    }
    rule.consumptionsAlong(supplies.subarray(0, count), 0, state, actual);
    for (let i = 0; i < count; i++) {
      // At the cap consumption is at its lower bound, where a relative error has no meaning.
      if (values[state * stocks.length + i] >= priceCap) continue;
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
