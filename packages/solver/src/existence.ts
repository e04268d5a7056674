import { CarryoverError } from "@carryover/errors";
import {
  dot,
  extent,
  forEachGaussNode,
  scaleColumns,
  spectralRadius,
  timesVector,
} from "@carryover/numerics";
import { requireModel, type StorageModel } from "./model.ts";

/**
 * κ(M) = −ln s(Φ·diag(M)): the yield, per period, of a zero-coupon bond of unbounded maturity (Lemma A.1).
 * An equilibrium exists when κ(M) + δ > 0.
 */
export function asymptoticYield(model: Pick<StorageModel, "rates" | "discount">): number {
  requireModel("asymptoticYield", model);
  const { rates, discount } = model;
  return -Math.log(spectralRadius(scaleColumns(rates.transition, discount)));
}

/**
 * E p(Y) given the state. With the demand channel, output beyond satiation counts as worthless rather than as a
 * liability: the paper's own Figure 6 breaks the literal condition in deep recessions, and free disposal covers it.
 */
function meanDemandPrice({ demand, harvest, exposure }: StorageModel, output: number): number {
  const price = (y: number): number => Math.max(demand.price(output + y), exposure > 0 ? 0 : -Infinity);
  const { continuous, lower, upper } = harvest;
  if (!continuous) {
    const { nodes, weights } = harvest.quadrature(0);
    return dot(weights, nodes.map(price));
  }
  let mean = 0;
  const panels = Math.min(200, Math.ceil((upper - lower) / continuous.scale));
  forEachGaussNode({ low: lower, high: upper, panels, count: 4 }, (y, weight) => {
    mean += weight * continuous.density(y) * price(y);
  });
  return mean;
}

/** A spectral radius is known to a few roundings, so a smaller margin than this cannot be told from none. */
const leastMargin = 1e-13;

/** Checks the paper's two conditions for an equilibrium, and returns κ(M). */
export function requireEquilibrium(model: StorageModel): number {
  const { depreciation, cost, survival, discount, output, rates } = model;
  const kappa = asymptoticYield(model);
  if (!(kappa + depreciation > leastMargin)) {
    const unit = 10 ** (Math.floor(Math.log10(Math.max(-kappa, 1e-6))) - 3);
    const enough = Number(((Math.floor(Math.max(-kappa, 0) / unit) + 1) * unit).toPrecision(4));
    throw new CarryoverError(
      "no-equilibrium",
      `No equilibrium exists: κ(M) + δ must be positive, but the asymptotic yield κ(M) is ` +
        `${Number(kappa.toPrecision(6))} and the depreciation δ is ${depreciation}. A depreciation of ${enough} or ` +
        ["more would suffice; so would a high enough mean rate.", ...rates.warnings].join(" "),
    );
  }
  const byOutput = new Map([...new Set(output)].map((level) => [level, meanDemandPrice(model, level)]));
  const worth = discount.map((factor, state) => survival * factor * (byOutput.get(output[state]) ?? 0));
  const [least] = extent(timesVector(rates.transition, worth));
  if (!(least > cost)) {
    throw new CarryoverError(
      "no-equilibrium",
      `The discounted value of next period's output must cover the storage cost in every state, but it falls to ` +
        `${Number(least.toPrecision(6))} and the cost is ${cost}. ` +
        (least > 0 ? "Lower the cost." : "Make demand more elastic, or lower output or the exposure."),
    );
  }
  return kappa;
}
