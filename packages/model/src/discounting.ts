import type { MarkovChain } from "@carryover/discretization";
import { isSame, type SparseMatrix, scaleColumns } from "@carryover/numerics";
import type { BaseModel } from "./base-model.ts";

const discounts = new WeakMap<MarkovChain, Float64Array>();

/**
 * M by state. `meanShock` is the mean of the iid factor ε. Models of one chain share the array where they can, so that
 * they also share the results that are cached on it.
 */
export function discountOf(rates: MarkovChain, periodsPerYear: number, meanShock: number): Float64Array {
  const factors =
    rates.discount ?? (rates.rate as Float64Array).map((gross) => gross ** (-1 / periodsPerYear));
  const [discount, last] = [factors.map((factor) => factor * meanShock), discounts.get(rates)];
  if (last && isSame(discount, last)) return last;
  discounts.set(rates, discount);
  return discount;
}

const discountings = new WeakMap<Float64Array, SparseMatrix>();

/** Φ·diag(M): the matrix that takes next period's payoffs by state to their expected present values. */
export function discountingOf({ rates, discount }: Pick<BaseModel, "rates" | "discount">): SparseMatrix {
  let discounting = discountings.get(discount);
  if (discounting?.starts !== rates.transition.starts) discounting = scaleColumns(rates.transition, discount);
  discountings.set(discount, discounting);
  return discounting;
}
