import { stationaryLaw } from "@carryover/discretization";
import { dot } from "@carryover/numerics";
import type { StorageModel } from "./storage-model.ts";

/** The standard deviation of net output, in the season where it is largest: the natural unit of stocks. */
export function stockScale({ harvest, output, rates, seasons }: StorageModel): number {
  const law = stationaryLaw(rates);
  const mean = dot(law, output);
  const squares = output.map((amount) => (amount - mean) ** 2);
  const sd = Math.sqrt((Math.max(...seasons) * harvest.sd) ** 2 + dot(law, squares));
  return sd > 1e-12 ? sd : 0.01 * (Math.abs(harvest.mean + mean) || 1);
}
