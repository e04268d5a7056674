import {
  dot,
  extent,
  forEachGaussNode,
  forEachInRow,
  localWeights,
  scaleColumns,
  sparseProduct,
} from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";

/**
 * How next period's harvest is integrated when measuring errors.
 * - `nodes`: by the Gauss rule of the `paper` preset, as in Table E.1.
 * - `independent`: by a fine composite rule in the harvest, split at the kinks, which neither preset solves with.
 */
export type ErrorIntegration = "nodes" | "independent";

/** E[M·f(X′, Z′)] given the stock carried and today's state. */
type Expectation = (stock: number, state: number) => number;

function byNodes({ model, rule, harvestNodes }: Equilibrium): Expectation {
  const { nodes, weights } = model.harvest.quadrature(harvestNodes);
  return (stock, state) => {
    let total = 0;
    forEachInRow(model.rates.transition, state, (next, probability) => {
      // Such states cannot move an error of the size that these nodes leave.
      if (probability < 1e-13 && model.harvest.continuous) return;
      const base = model.survival * stock + model.output[next];
      let mean = 0;
      for (let n = 0; n < nodes.length; n++) mean += weights[n] * rule.price(base + nodes[n], next);
      total += probability * model.discount[next] * mean;
    });
    return total;
  };
}

/** The expectation is smooth in the stock, so it is tabulated finely up to `maxStock` and interpolated. */
function byFineRule(equilibrium: Equilibrium, maxStock: number): Expectation {
  const { model, rule } = equilibrium;
  const { harvest, rates } = model;
  if (!harvest.continuous) return byNodes(equilibrium);
  const { density, scale } = harvest.continuous;
  const reach = Math.log1p(Math.max(maxStock, scale) / (8 * scale));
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
  return (stock, state) => {
    const first = state * count + localWeights(stocks, stock, weights);
    return dot(weights, table.subarray(first, first + weights.length));
  };
}

/** |EE| of appendix E.2 at each point: the relative error in consumption that the solution's own prices imply. */
export function eulerErrorsAt(
  equilibrium: Equilibrium,
  points: { availability: Float64Array; state: ArrayLike<number> },
  integration: ErrorIntegration,
): Float64Array {
  const { model, rule } = equilibrium;
  const { demand, survival, cost, priceCap } = model;
  const stocks = points.availability.map((x, i) => rule.inventory(x, points.state[i]));
  const expectation =
    integration === "nodes" ? byNodes(equilibrium) : byFineRule(equilibrium, extent(stocks)[1]);
  return points.availability.map((availability, i) => {
    const state = points.state[i];
    const value = Math.max(survival * expectation(stocks[i], state) - cost, 0);
    const implied = value < priceCap ? Math.min(demand.quantity(value), availability) : demand.lowerBound;
    const actual = rule.consumption(availability, state);
    // At the cap both are at the lower bound, where a relative error has no meaning.
    return implied === actual
      ? 0
      : Math.abs(actual - implied) / (actual - demand.lowerBound || implied - actual);
  });
}
