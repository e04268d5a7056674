import { stationaryLaw } from "@carryover/discretization";
import { computationError } from "@carryover/errors";
import { closingSeason, scalesHarvest, seasonAfter } from "@carryover/model";
import { type Correction, correctedFixedPoint, fixedPoint, sum, totalChange } from "@carryover/numerics";
import { type Equilibrium, TwoGridPreconditioner, topOfGridWarning } from "@carryover/solver";
import type { Flow } from "./flow.ts";
import { flowsOf, type Year } from "./flows.ts";

/** The long-run distribution of one season's periods. */
export interface SeasonLaw {
  /** The flows into the season and out of it. */
  flow: Flow;
  next: Flow;
  /** The tables of (stock, Z) at the end of the period before, and of (supply, Z′) at the start of this one. */
  before: Float64Array;
  incoming: Float64Array;
  /** Masses at the flow's arrival points. */
  masses: Float64Array;
  /** The table of (stock, Z) at the end of the period. */
  held: Float64Array;
}

export interface LongRun {
  seasons: SeasonLaw[];
  warnings: string[];
}

/** Results are flagged when more than this share of periods has stocks at the top of the grid. */
export const toleratedShareAtTop = 1e-5;

/** The correction that Newton's method makes to a distribution. It needs the flow's map on the skeleton alone. */
function correctionOf({ model, from: { grid }, harvest, arrivals }: Flow): Correction {
  const preconditioner = new TwoGridPreconditioner(model, grid, harvest);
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
    delay: preconditioner.costInSteps(model.rates.size),
    apply(before, after) {
      if (!isReady) preconditioner.linearize(Array.from(preconditioner.skeleton.states, carryOf));
      isReady = true;
      preconditioner.correctMasses(before, after);
      return false;
    },
  };
}

/** The distribution that some flows, one after another, leave as it is. */
function stationaryStocks(flows: Flow[]): Float64Array {
  const { model } = flows[0];
  const problem = {
    map: (start: Float64Array, out: Float64Array) =>
      flows.reduce(
        (held, flow, i) => flow.store(flow.follow(held), i === flows.length - 1 ? out : undefined),
        start,
      ),
    distance: totalChange,
    start: flows[0].concentrated(0, stationaryLaw(model.rates)),
    tolerance: 1e-8,
    maxIterations: 50_000,
    depth: 6,
  };
  const { solution, converged, distance } = scalesHarvest(model)
    ? fixedPoint(problem)
    : correctedFixedPoint(problem, correctionOf(flows[0]));
  const total = sum(solution);
  for (let i = 0; i < solution.length; i++) solution[i] /= total;
  if (converged) return solution;
  throw computationError(
    `The stationary distribution did not converge (it still moves by ${distance.toExponential(1)}). ` +
      "Stocks are too persistent: raise the depreciation or the storage cost.",
  );
}

function settle(year: Year): { seasons: SeasonLaw[]; shareAtTop: number } {
  const { model } = year[0];
  const flows = year.map((_, period) => year[seasonAfter(model, closingSeason(model), period)]);
  const closing = stationaryStocks(flows);
  const seasons: SeasonLaw[] = [];
  let before = closing;
  for (const flow of flows) {
    const season = seasonAfter(model, flow.from.season);
    const incoming = flow.transit(before);
    const masses = flow.arrive(incoming);
    const held = flow === flows.at(-1) ? closing : flow.store(masses);
    seasons[season] = { flow, next: year[season], before, incoming, masses, held };
    before = held;
  }
  return {
    seasons,
    shareAtTop: Math.max(...seasons.map(({ flow, masses }) => Math.abs(flow.shareAtTop(masses)))),
  };
}

const known = new WeakMap<Equilibrium, LongRun>();

/** Each season's long-run distribution, found by moving a distribution forward until it settles. */
export function longRunOf(equilibrium: Equilibrium): LongRun {
  let longRun = known.get(equilibrium);
  if (!longRun) {
    const flows = flowsOf(equilibrium);
    const { seasons, shareAtTop } = flows.within(flows.from([]), settle);
    longRun = { seasons, warnings: shareAtTop > toleratedShareAtTop ? [topOfGridWarning(equilibrium)] : [] };
    known.set(equilibrium, longRun);
  }
  return longRun;
}
