import { autocorrelation, dot, residualsOn, sum } from "@carryover/numerics";
import type { Detrended } from "./detrended.ts";

/**
 * The autocorrelation of detrended yields, and the most that independent ones give in 19 samples of 20. Even theirs is
 * negative on average, since the trend takes up slow movements. Without area, production stands for the yield.
 */
export function yieldPersistence({ splines: { whole }, production, logArea }: Detrended): {
  value: number;
  limit: number;
} {
  const years = production.length;
  const logYields = production.map((harvest, t) => Math.log(harvest) - (logArea?.[t] ?? 0));
  const smoothed = sum(whole.map((column) => dot(column.subarray(1), column.subarray(0, -1)))) / years;
  return {
    value: autocorrelation(Array.from(residualsOn(whole, logYields)), 1),
    limit: 1.645 / Math.sqrt(years) - smoothed / (years - whole.length),
  };
}
