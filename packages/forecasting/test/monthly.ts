import { randomStream, studentWalk } from "@carryover/numerics";

/** Monthly prices whose logarithm takes Student-t steps of about 5%. */
export const monthlyPrices = (count: number, seed = 1): number[] =>
  Array.from(studentWalk(randomStream(seed), count), (steps) => 100 * Math.exp(0.04 * steps));
