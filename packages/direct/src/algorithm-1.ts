import type { StorageModel } from "@carryover/model";
import { denseRows } from "@carryover/numerics";

export interface DirectOptions {
  grid: Float64Array;
  tolerance: number;
  maxIterations: number;
  harvestNodes: number;
}

export interface DirectSolution {
  iterations: number;
  converged: boolean;
  /** P(s, j), by state and then stock. */
  prices: Float64Array[];
  /** D(x, z). */
  consumption(availability: number, state: number): number;
}

/** Step 2: linear interpolation and extrapolation. Below the first knot nothing is stored. */
function interpolate(knots: Float64Array, values: Float64Array, x: number): number {
  if (x <= knots[0]) return Math.min(x, values[0]);
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return values[low] + ((values[high] - values[low]) * (x - knots[low])) / (knots[high] - knots[low]);
}

/** Algorithm 1, sum for sum. It does not check that an equilibrium exists, so it can be watched diverging. */
export function directSolve(
  model: StorageModel,
  { grid, tolerance, maxIterations, harvestNodes }: DirectOptions,
): DirectSolution {
  const { demand, cost, discount, output, discountShock } = model;
  const transition = denseRows(model.rates.transition);
  const harvest = model.harvest.quadrature(harvestNodes);
  const survival = Math.exp(-model.depreciation);
  const [cap, satiation] = [demand.price(demand.lowerBound), demand.quantity(0)];

  let knots = transition.map(() => grid.map((stock) => demand.lowerBound + stock));
  let quantities = knots;
  let prices = knots.map((row) => row.map((x) => demand.price(x)));
  const consumption = (x: number, state: number): number =>
    Math.min(interpolate(knots[state], quantities[state], x), satiation);

  function nextPrice(stock: number, row: Float64Array): number {
    let expectation = 0;
    for (let l = 0; l < discountShock.nodes.length; l++) {
      for (let m = 0; m < row.length; m++) {
        for (let n = 0; n < harvest.nodes.length; n++) {
          const weight = discountShock.weights[l] * row[m] * harvest.weights[n];
          const price = demand.price(consumption(output[m] + harvest.nodes[n] + survival * stock, m));
          expectation += weight * discount[m] * discountShock.nodes[l] * price;
        }
      }
    }
    return Math.max(Math.min(survival * expectation - cost, cap), 0);
  }

  for (let iterations = 1; iterations <= maxIterations; iterations++) {
    const next = transition.map((row) => grid.map((stock) => nextPrice(stock, row)));
    const converged = next.every((row, j) =>
      row.every((price, s) => Math.abs(price - prices[j][s]) < tolerance),
    );
    prices = next;
    quantities = prices.map((row) => row.map((price) => demand.quantity(price)));
    knots = quantities.map((row) => row.map((quantity, s) => grid[s] + quantity));
    if (converged) return { iterations, converged, prices, consumption };
  }
  return { iterations: maxIterations, converged: false, prices, consumption };
}
