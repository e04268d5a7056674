import { advice, inputError, message, optionsOf, requireInRange } from "@carryover/errors";
import { linearSpace, sparseMatrix } from "@carryover/numerics";
import { type ActivityProcess, activityRanges, jointProcess } from "./activity-process.ts";
import { chainOf, type MarkovChain, maxStates, stochasticMatrix } from "./chain.ts";
import { communicatingClass } from "./communication.ts";
import { checkedProcess, processWarnings, type RateProcess, useMoreStates } from "./rate-process.ts";
import { rouwenhorst } from "./rouwenhorst.ts";
import { stationaryCovariance } from "./schmitt-grohe-uribe.ts";

export interface DemandChainOptions {
  rate: RateProcess;
  activity: ActivityProcess & {
    /** Values of activity for each rate. By default, enough to hold the variance of activity within 1%. */
    states?: number;
  };
}

/** Half-widths of the two axes, in standard deviations. */
const rateReach = 4.5;
const residualReach = 4;

/**
 * A rate chain with the AR(1)'s own moments. Weights proportional to the normal density are the trapezoid rule,
 * which is all but exact while the states are no further apart than the innovation; coarser grids need Rouwenhorst.
 */
function rateAxis(process: Required<RateProcess>): MarkovChain {
  const { mean, persistence, sd, states } = process;
  const innovation = Math.sqrt(1 - persistence ** 2);
  if (2 * rateReach > 1.2 * innovation * (states - 1)) return rouwenhorst(process);
  const points = linearSpace(-rateReach, rateReach, states);
  const transition = stochasticMatrix(states, (row) =>
    points.map((point) => {
      const z = (point - persistence * points[row]) / innovation;
      return Math.abs(z) < 6 ? Math.exp(-0.5 * z * z) : 0;
    }),
  );
  return chainOf({ transition, rate: points.map((point) => mean + sd * point) }, useMoreStates());
}

/**
 * A chain for rate and activity, for the demand channel, built without simulation.
 *
 * Activity follows the rate so closely that a rectangular grid would be mostly empty. The second axis is therefore
 * the residual U of activity on the rate. Given the next rate, the next U is known, and its probability is split
 * between the two points around it so as to keep its mean.
 *
 * @example demandChain({ rate: { mean: 1.0062, persistence: 0.94, sd: 0.03 }, activity: { persistence: 0.52, sensitivity: 0.95 } })
 */
export function demandChain(options: DemandChainOptions): MarkovChain {
  const { rate, activity } = optionsOf("demandChain", options, { rate: undefined, activity: undefined });
  const process = checkedProcess(rate);
  const [[rateVariance, covariance], [, activityVariance]] = stationaryCovariance(
    jointProcess(rate, activity),
  );
  const axis = rateAxis(process);
  if (axis.size === 1) return axis;
  const deviations = Float64Array.from(axis.rate ?? [], (point) => point - process.mean);
  const slope = covariance / rateVariance;
  const residualVariance = Math.max(0, activityVariance - slope * covariance);
  const share = activityVariance > 0 ? residualVariance / activityVariance : 0;

  // Splitting adds a variance of step²/6 each period, which decays at the persistence of activity.
  const fineStep = Math.sqrt((6 * 0.006 * (1 - activity.persistence ** 2)) / share);
  const wanted = activity.states ?? Math.max(5, 2 * Math.ceil(residualReach / fineStep) + 1);
  if (activity.states !== undefined) requireInRange("activity.states", wanted, activityRanges.states);
  const count = share < 1e-12 ? 1 : wanted;
  if (count * axis.size > maxStates) {
    throw inputError(
      message`The demand channel would have ${axis.size} × ${count} states, and the limit is ${maxStates}. ${advice("rate.states", "Use fewer rate states or activity states.")}`,
    );
  }
  const reach = residualReach * Math.sqrt(residualVariance);
  const residuals = linearSpace(-reach, reach, count);
  const rateOf = (cell: number): number => Math.floor(cell / count);
  const activityOf = (cell: number): number => slope * deviations[rateOf(cell)] + residuals[cell % count];

  const { starts, indices, values: chances } = axis.transition;
  const weights = sparseMatrix(count * axis.size, count * axis.size, (cell, add) => {
    const lasting = activity.persistence * activityOf(cell);
    for (let entry = starts[rateOf(cell)]; entry < starts[rateOf(cell) + 1]; entry++) {
      const next = indices[entry];
      const residual = lasting - (activity.sensitivity + slope) * deviations[next];
      const position =
        count > 1 ? Math.max(0, Math.min(1, (residual + reach) / (2 * reach))) * (count - 1) : 0;
      const below = Math.floor(position);
      add(next * count + below, chances[entry] * (below + 1 - position));
      add(next * count + below + 1, chances[entry] * (position - below));
    }
  });
  // Following the likeliest transition leads from any cell into the recurrent class.
  let recurrent = (axis.size >> 1) * count + (count >> 1);
  for (let step = 0; step < 200; step++) {
    const row = weights.values.subarray(weights.starts[recurrent], weights.starts[recurrent + 1]);
    recurrent = weights.indices[weights.starts[recurrent] + row.indexOf(Math.max(...row))];
  }
  const { kept, transition } = communicatingClass(weights, recurrent);
  return chainOf(
    {
      transition,
      rate: Float64Array.from(kept, (cell) => process.mean + deviations[rateOf(cell)]),
      activity: Float64Array.from(kept, activityOf),
      activitySensitivity: activity.sensitivity,
      activityPersistence: activity.persistence,
      warnings: processWarnings(process),
    },
    useMoreStates(),
  );
}
