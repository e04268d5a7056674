import type { MarkovChain } from "@carryover/discretization";
import type { StorageModel } from "@carryover/model";

/** A model's chain apart from its demand shock. Each of its states stands for `count` of the model's, with their `shocks`. */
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
