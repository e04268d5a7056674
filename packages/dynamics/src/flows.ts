import { stationaryLaw } from "@carryover/discretization";
import { locate } from "@carryover/numerics";
import { chancesOfStocks, type Equilibrium, fittedGrid } from "@carryover/solver";
import { Flow } from "./flow.ts";

/** A flow may leave out stocks that no more than this share of periods reaches. */
const negligibleShare = 1e-9;

/**
 * An equilibrium's flows, each built when first needed, on a grid of their own. The whole one ends where the solver's
 * grid does. The usual one ends where stocks all but never go, which saves a third of the work.
 */
class Flows {
  private readonly equilibrium: Equilibrium;
  private readonly grid: Float64Array;
  private readonly usualPoints: number;
  private readonly built = new Map<number, Flow>();

  constructor(equilibrium: Equilibrium) {
    const { model, grid } = equilibrium;
    this.equilibrium = equilibrium;
    this.grid = fittedGrid(model, grid[grid.length - 1]);
    // Stocks are no diffusion under a discrete harvest.
    const beyond = model.harvest.continuous
      ? chancesOfStocks(equilibrium).findIndex((chance) => chance < negligibleShare)
      : -1;
    // Interpolation at the last stock that matters takes a few more points.
    this.usualPoints = Math.min(
      this.grid.length,
      beyond < 0 ? Infinity : Math.max(16, locate(this.grid, grid[beyond]) + 3),
    );
  }

  private on(points: number): Flow {
    const flow = this.built.get(points) ?? new Flow(this.equilibrium.rule, this.grid.slice(0, points));
    this.built.set(points, flow);
    return flow;
  }

  /** The usual flow if all of some starting points are ordinary ones, and else the whole. */
  from(starts: { stock: number; state: number }[]): Flow {
    const law = stationaryLaw(this.equilibrium.model.rates);
    const top = this.grid[this.usualPoints - 1];
    const isUsual = starts.every(({ stock, state }) => stock <= top / 3 && law[state] > 1e-3);
    return this.on(isUsual ? this.usualPoints : this.grid.length);
  }

  /** Does some work on a flow, and again on the whole one if stocks reached the top of a shorter. */
  within<Result extends { shareAtTop: number }>(flow: Flow, work: (flow: Flow) => Result): Result {
    const result = work(flow);
    const isCut = flow.grid.length < this.grid.length && Math.abs(result.shareAtTop) > 10 * negligibleShare;
    return isCut ? work(this.on(this.grid.length)) : result;
  }
}

const known = new WeakMap<Equilibrium, Flows>();

export function flowsOf(equilibrium: Equilibrium): Flows {
  const flows = known.get(equilibrium) ?? new Flows(equilibrium);
  known.set(equilibrium, flows);
  return flows;
}
