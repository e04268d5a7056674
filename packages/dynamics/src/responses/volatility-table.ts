import { sparseProduct } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";

export const volatilityIntervals = 128;

/** The standard deviation of the next price, by state and then stock. Stocks are evenly spaced in their square root. */
export interface VolatilityTable {
  values: Float64Array;
  intervalsPerRoot: number;
}

/** Adds each weighted price, and beside it the weighted square, to `powers` from `first` on. */
function addPowers(powers: Float64Array, first: number, weight: number, prices: Float64Array): void {
  for (let i = 0, at = first; i < prices.length; i++, at += 2) {
    powers[at] += weight * prices[i];
    powers[at + 1] += weight * prices[i] * prices[i];
  }
}

/** The table of a model with an iid harvest, by a Gauss rule as in Algorithm 2. */
export function volatilityTable({ model, rule, grid, preset, harvestNodes }: Equilibrium): VolatilityTable {
  const { nodes, weights } = model.harvest.quadrature(preset === "paper" ? harvestNodes : 40);
  const count = volatilityIntervals + 1;
  const top = grid[grid.length - 1];
  const carried = new Float64Array(count).map(
    (_, i) => model.survival * top * (i / volatilityIntervals) ** 2,
  );
  const prices = new Float64Array(count);
  const powers = new Float64Array(model.rates.size * 2 * count);
  for (let state = 0; state < model.rates.size; state++) {
    for (let n = 0; n < nodes.length; n++) {
      rule.pricesAlong(carried, model.output[state] + nodes[n], state, prices);
      addPowers(powers, state * 2 * count, weights[n], prices);
    }
  }
  const means = new Float64Array(powers.length);
  sparseProduct(model.rates.transition, powers, 2 * count, means);
  const values = new Float64Array(means.length / 2).map((_, i) =>
    Math.sqrt(Math.max(0, means[2 * i + 1] - means[2 * i] ** 2)),
  );
  return { values, intervalsPerRoot: volatilityIntervals / Math.sqrt(top) };
}

/** The table's value at one stock and state. Beyond the largest stock, that one stands in. */
export function volatilityAt(
  { values, intervalsPerRoot }: VolatilityTable,
  stock: number,
  state: number,
): number {
  const position = Math.min(Math.sqrt(stock) * intervalsPerRoot, volatilityIntervals - 1e-9);
  const below = Math.floor(position);
  const at = state * (volatilityIntervals + 1) + below;
  return values[at] + (position - below) * (values[at + 1] - values[at]);
}
