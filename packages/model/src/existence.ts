import { stationaryLaw } from "@carryover/discretization";
import { CarryoverError, joinMessages } from "@carryover/errors";
import {
  dot,
  extent,
  fixedPoint,
  type SparseMatrix,
  spectralRadius,
  timesVector,
  totalChange,
} from "@carryover/numerics";
import { discountingOf } from "./discounting.ts";
import { costOfLargeStock, hasStorageCost } from "./features/convenience-yield.ts";
import { plannedScale } from "./period.ts";
import { requireModel, type StorageModel } from "./storage-model.ts";

const yields = new WeakMap<SparseMatrix, number>();

/**
 * κ(M) = −ln s(Φ·diag(M)): the yield, per period, of a zero-coupon bond of unbounded maturity (Lemma A.1).
 * An equilibrium exists when κ(M) + δ > 0.
 */
export function asymptoticYield(model: Pick<StorageModel, "rates" | "discount">): number {
  requireModel("asymptoticYield", model);
  const discounting = discountingOf(model);
  const kappa = yields.get(discounting) ?? -Math.log(spectralRadius(discounting));
  yields.set(discounting, kappa);
  return kappa;
}

/** e^(−δ)·E[M·p(Y)] by state. Output beyond satiation is worthless rather than a liability, because disposal is free. */
function worthOfOutput(model: StorageModel): Float64Array {
  const { harvest, output, survival } = model;
  const { nodes, weights } = harvest.quadrature(16);
  const [prices, means] = [nodes, output].map(({ length }) => new Float64Array(length));
  for (let state = 0; state < output.length; state++) {
    for (let n = 0; n < nodes.length; n++)
      prices[n] = Math.max(model.demand.price(output[state] + nodes[n]), 0);
    means[state] = survival * dot(weights, prices);
  }
  return timesVector(discountingOf(model), means);
}

/** A spectral radius is known to a few roundings, so a smaller margin than this cannot be told from none. */
const leastMargin = 1e-13;

/** Assumption 2.1, κ(M) + δ > 0, under which the price operator is eventually a contraction. */
export const isDiscounted = ({ depreciation }: StorageModel, kappa: number): boolean =>
  kappa + depreciation > leastMargin;

const shortfall = ({ depreciation }: StorageModel, kappa: number): string =>
  `the asymptotic yield κ(M) is ${Number(kappa.toPrecision(6))} and the depreciation δ is ${depreciation}`;

function refusal({ rates }: StorageModel, kappa: number, finding: string): CarryoverError {
  const unit = 10 ** (Math.floor(Math.log10(Math.max(-kappa, 1e-6))) - 3);
  const enough = Number(((Math.floor(Math.max(-kappa, 0) / unit) + 1) * unit).toPrecision(4));
  const advice = `A depreciation of ${enough} or more would suffice; so would a high enough mean rate.`;
  return new CarryoverError("no-equilibrium", joinMessages([finding, advice, ...rates.warnings]));
}

/**
 * An agency without a limit may buy for ever, if nothing spoils. However large stocks grow, the price in each state stays
 * at the floor or at the value of selling to the agency later, whichever is more. More must then be consumed than grown.
 */
function requireBoundedPurchases(model: StorageModel): void {
  const { policy, depreciation, harvest, demand, rates, output, priceCap } = model;
  if (policy.capacity < Infinity || depreciation > 0) return;
  const discounting = discountingOf(model);
  const cost = costOfLargeStock(model);
  const highest = Math.min(priceCap, 1e6 * policy.floor);
  const { solution: prices } = fixedPoint({
    map(before, after) {
      timesVector(discounting, before, after);
      for (let z = 0; z < after.length; z++)
        after[z] = Math.min(highest, Math.max(policy.floor, after[z] - cost));
    },
    distance: totalChange,
    start: output.map(() => policy.floor),
    tolerance: 1e-6 * policy.floor,
    maxIterations: 5000,
    depth: 0,
  });
  const surpluses = timesVector(discounting, prices).map(
    (revenue, z) => harvest.mean * plannedScale(model, revenue) + output[z] - demand.quantity(prices[z]),
  );
  if (dot(stationaryLaw(rates), surpluses) < -1e-12 * harvest.mean) return;
  throw new CarryoverError(
    "no-equilibrium",
    `No stationary equilibrium exists: a policy.floor of ${policy.floor} keeps prices so high that no more is consumed than is ` +
      "grown, and without depreciation stocks would grow for ever. Give policy.capacity, or a lower floor.",
  );
}

/**
 * Refuses a model that is known to have no equilibrium, and returns κ(M). Assumption 2.1 is necessary only without a
 * storage cost (Proposition G.1): a cost can outweigh a negative yield, and a capacity bounds prices whatever the yield.
 */
export function requireEquilibrium(model: StorageModel): number {
  const kappa = asymptoticYield(model);
  requireBoundedPurchases(model);
  if (hasStorageCost(model) || model.capacity < Infinity || isDiscounted(model, kappa)) return kappa;
  throw refusal(
    model,
    kappa,
    `No equilibrium exists: without a storage cost κ(M) + δ must be positive, but ${shortfall(model, kappa)}.`,
  );
}

/** The refusal of a model whose prices the solver has seen rise without end, in spite of a storage cost. */
export const runawayPrices = (model: StorageModel, kappa: number): CarryoverError =>
  refusal(
    model,
    kappa,
    `No equilibrium was found: κ(M) + δ is not positive, since ${shortfall(model, kappa)}, and the storage cost ` +
      `of ${Number(costOfLargeStock(model).toPrecision(6))} does not make up for it, so prices rise until stocks would never be sold out.`,
  );

/**
 * Where a model was solved although a hypothesis of Theorem 2.1 fails. Both are sufficient, not necessary. `idle` is the
 * number of states in which the solution never stores.
 */
export function existenceWarnings(model: StorageModel, kappa: number, idle: number): string[] {
  const uncovered = "The paper's existence theorem does not cover this model";
  const found: string[] = [];
  if (!isDiscounted(model, kappa)) {
    found.push(
      `${uncovered}: κ(M) + δ is not positive, since ${shortfall(model, kappa)}. The ${model.capacity < Infinity ? "capacity" : "storage cost"} makes ` +
        "up for it in the equilibrium found, which is the one with the lowest prices and may not be the only one.",
    );
  }
  const [least] = extent(worthOfOutput(model));
  // The hypothesis is that the first unit is worth storing, so its convenience yield counts.
  const cost = model.costAt(0);
  if (!(least > cost)) {
    const where = idle === model.rates.size ? "" : ` in ${idle} of the ${model.rates.size} states`;
    found.push(
      `${uncovered}: the discounted value of next period's output falls to ${Number(least.toPrecision(6))}, which ` +
        `is no more than the storage cost of ${Number(cost.toPrecision(6))}. The equilibrium was found all the same` +
        (idle > 0 ? `, and nothing is ever stored${where}.` : "."),
    );
  }
  return found;
}
