import { stationaryLaw } from "@carryover/discretization";
import { computationError, requireInRange } from "@carryover/errors";
import {
  addMultiple,
  type Correction,
  correctedFixedPoint,
  dot,
  extent,
  findRoot,
  sum,
  totalChange,
} from "@carryover/numerics";
import { type Equilibrium, requireSolved, SlowModes, topOfGridWarning } from "@carryover/solver";
import type { Flow } from "./flow.ts";
import { flowsOf } from "./flows.ts";
import { harvestShares, type ShareWithin } from "./harvest-shares.ts";

/** The long-run distribution of availability and the state. */
export interface StationaryDistribution {
  readonly meanAvailability: number;
  /** The availability below which a share `probability` of periods fall. */
  availabilityQuantile(probability: number): number;
  /** The share of periods with a price at or below `price`. */
  priceCdf(price: number): number;
  readonly warnings: readonly string[];
  /** @internal */
  readonly flow: Flow;
  /** The table of (stock, Z) at the end of a period. @internal */
  readonly held: Float64Array;
  /** Masses at the flow's arrival points. @internal */
  readonly masses: Float64Array;
}

/** Results are flagged when more than this share of periods has stocks at the top of the grid. */
export const toleratedShareAtTop = 1e-5;

/** The correction that Newton's method makes to a distribution. It needs the flow's map on the skeleton alone. */
function correctionOf({ model, grid, harvest, arrivals }: Flow): Correction {
  const slowModes = new SlowModes(model, grid, harvest);
  const count = harvest.nodes.length;
  // A little mass leaks, or else 1 − J would be singular.
  const shares = new Float64Array(count).fill(1 - 1e-6);
  const top = grid[grid.length - 1];
  const carryOf = (state: number) => ({
    stocks: arrivals.inventory
      .subarray(state * count, (state + 1) * count)
      .map((stock) => Math.min(stock, top)),
    shares,
  });
  let isReady = false;
  return {
    delay: slowModes.costInSteps(model.rates.size),
    apply(before, after) {
      if (!isReady) slowModes.linearize(Array.from(slowModes.skeleton.states, carryOf));
      isReady = true;
      slowModes.correctMasses(before, after);
      return false;
    },
  };
}

function stationaryStocks(flow: Flow): Float64Array {
  const incoming = flow.blankTable();
  const masses = flow.blankMasses();
  const { solution, converged, distance } = correctedFixedPoint(
    {
      map: (held, out) => flow.store(flow.arrive(flow.transit(held, incoming), masses), out),
      distance: totalChange,
      start: flow.concentrated(0, stationaryLaw(flow.model.rates)),
      tolerance: 1e-8,
      maxIterations: 50_000,
      depth: 6,
    },
    correctionOf(flow),
  );
  const total = sum(solution);
  for (let i = 0; i < solution.length; i++) solution[i] /= total;
  if (converged) return solution;
  throw computationError(
    `The stationary distribution did not converge (it still moves by ${distance.toExponential(1)}). ` +
      "Stocks are too persistent: raise the depreciation or the storage cost.",
  );
}

function settle(flow: Flow) {
  const held = stationaryStocks(flow);
  const incoming = flow.transit(held);
  const masses = flow.arrive(incoming);
  return { flow, held, incoming, masses, shareAtTop: flow.shareAtTop(masses) };
}

function compute(equilibrium: Equilibrium): StationaryDistribution {
  const flows = flowsOf(equilibrium);
  const { flow, held, incoming, masses, shareAtTop } = flows.within(flows.from([]), settle);
  const { model, grid } = flow;
  const { harvest, output, survival } = model;

  const carried = grid.map((stock) => survival * stock);
  let shares: ShareWithin | undefined;
  /** The probability that carried stocks plus the harvest stay within `room`, over one row of masses by stock. */
  function shareWithin(row: Float64Array, room: number): number {
    shares ??= harvestShares(harvest);
    return shares(row, carried, room);
  }
  const rows = Array.from(output, (_, state) =>
    incoming.subarray(state * grid.length, (state + 1) * grid.length),
  );
  // States that add the same output have the same availabilities, and most chains have few levels of output.
  const byOutput = new Map([...new Set(output)].map((level) => [level, new Float64Array(grid.length)]));
  for (const [state, row] of rows.entries()) addMultiple(byOutput.get(output[state]) as Float64Array, 1, row);

  const top = grid[grid.length - 1];
  return {
    flow,
    held,
    masses,
    meanAvailability:
      harvest.mean + sum([...byOutput].map(([level, row]) => dot(row, carried) + level * sum(row))),
    warnings: shareAtTop > toleratedShareAtTop ? [topOfGridWarning(grid)] : [],
    availabilityQuantile(probability) {
      requireInRange("probability", probability, { above: 0, below: 1 });
      const [least, most] = extent(output);
      const excess = (x: number): number =>
        sum([...byOutput].map(([level, row]) => shareWithin(row, x - level))) - probability;
      const lowest = harvest.lower + least;
      return excess(lowest) >= 0 ? lowest : findRoot(excess, lowest, harvest.upper + most + top, 1e-10 * top);
    },
    priceCdf(price) {
      if (requireInRange("price", price) < 0) return 0;
      if (price >= model.priceCap) return 1;
      const { rule } = equilibrium;
      const bound = (state: number): number =>
        price > 0 ? rule.availabilityAt(price, state).availability : rule.sated[state];
      const dearer = sum(rows.map((row, state) => shareWithin(row, bound(state) - output[state])));
      return Math.max(0, Math.min(1, 1 - dearer));
    },
  };
}

const known = new WeakMap<Equilibrium, StationaryDistribution>();

/**
 * The stationary distribution, found by moving a distribution forward until it settles. Nothing is sampled.
 *
 * @example stationaryDistribution(equilibrium).availabilityQuantile(0.95)
 */
export function stationaryDistribution(equilibrium: Equilibrium): StationaryDistribution {
  requireSolved("stationaryDistribution", equilibrium);
  const distribution = known.get(equilibrium) ?? compute(equilibrium);
  known.set(equilibrium, distribution);
  return distribution;
}
