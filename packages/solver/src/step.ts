import { scaleColumns, sparseProduct } from "@carryover/numerics";
import type { EndogenousGrid } from "./endogenous-grid.ts";
import type { HarvestMeans } from "./harvest-means.ts";
import type { StorageModel } from "./model.ts";

/** Writes one table from another. A table is laid out by state and then grid stock. */
export type TableMap = (table: Float64Array, out: Float64Array) => void;

/** From the mean price in each next state, the value of stocks e^(−δ)·E[M·price | z] − k. */
export function valuation({ rates, discount, survival, cost }: StorageModel): TableMap {
  const discounting = scaleColumns(rates.transition, discount);
  return (meanPrice, value) => {
    sparseProduct(discounting, meanPrice, meanPrice.length / rates.size, value);
    for (let i = 0; i < value.length; i++) value[i] = survival * value[i] - cost;
  };
}

/**
 * The equilibrium price operator, as a map of the value of stocks v. The equilibrium is its fixed point:
 *
 *     v(I, z) = e^(−δ)·E[M·f(e^(−δ)·I + Y, Z′) | z] − k,  where  f(I + p⁻¹(v(I, z)), z) = v(I, z).
 */
export function priceOperator(
  grid: EndogenousGrid,
  overHarvest: HarvestMeans,
  discounted: TableMap,
): TableMap {
  return (value, nextValue) => {
    const priceRule = grid.update(value);
    const meanPrice = overHarvest.ofRule(priceRule);
    discounted(meanPrice, nextValue);
  };
}
