import { availabilityFrom, priceOf } from "@carryover/model";
import { findRoot, type SparseMatrix } from "@carryover/numerics";
import { type Equilibrium, InverseRule } from "@carryover/solver";

/** One value for each period. */
export interface Replay {
  price: number[];
  inventory: number[];
}

/**
 * The path that given net outputs bring about under an observed rate, which lies between the chain's states. The inverse
 * of the price rule is interpolated between them, as in a fit's likelihood, so the harvests that a fit reads into prices
 * give those prices back. The model must have one season, no supply response and no floor.
 *
 * @param weights has a row for each period, which interpolates between the chain's states.
 * @param netOutputs starts with the first period's whole availability, since no stock is carried into it.
 */
export function replay(equilibrium: Equilibrium, weights: SparseMatrix, netOutputs: Float64Array): Replay {
  const { model } = equilibrium;
  const inverse = new InverseRule(weights);
  const path: Replay = { price: [], inventory: [] };
  for (const [t, netOutput] of netOutputs.entries()) {
    const availability = availabilityFrom(model, path.inventory[t - 1] ?? 0, netOutput);
    const excessDemand = (consumption: number): number =>
      inverse.invert(equilibrium, t, consumption) - availability;
    // Just short of satiation, since stocks can be infinite at a price of zero.
    const most = Math.min(availability, model.satiation - 1e-12);
    const least = Math.min(availability, model.demand.lowerBound) - 1;
    const consumption = excessDemand(most) > 0 ? findRoot(excessDemand, least, most, 1e-14) : most;
    path.price.push(priceOf(model, consumption));
    path.inventory.push(Math.max(0, inverse.invert(equilibrium, t, consumption) - consumption));
  }
  return path;
}
