import type { MarkovChain } from "@carryover/discretization";
import type { StorageModel } from "@carryover/model";

/**
 * A model's chain without its demand shock, and the rate in each of that chain's states. Each of those stands for `count`
 * of the model's own states. `shocks` is the demand shock in each of the model's states.
 */
export function baseOf({ rates, rate }: StorageModel): {
  chain: MarkovChain;
  rate: Float64Array;
  count: number;
  shocks: Float64Array;
} {
  const { base: chain, values: shocks } = rates.shock ?? {
    base: rates,
    values: new Float64Array(rates.size),
  };
  const count = rates.size / chain.size;
  return { chain, rate: rate.filter((_, state) => state % count === 0), count, shocks };
}
