import { stationaryLaw } from "@carryover/discretization";
import { hasSharpBends, seasonAfter } from "@carryover/model";
import { locate } from "@carryover/numerics";
import { dividedGrid, type Equilibrium, fittedGrid, stockRanges } from "@carryover/solver";
import { Flow } from "./flow.ts";
import type { Departure } from "./sowing.ts";

/** A flow may leave out stocks that no more than this share of periods reaches. */
const negligibleShare = 1e-8;

/** The flow out of each season. */
export type Year = readonly Flow[];

/** A stock held at the end of a period. */
export interface Holding {
  stock: number;
  state: number;
  season: number;
}

/**
 * An equilibrium's flows, each built when first needed, on grids of their own. The whole ones end where the solver's
 * grids do. The usual ones end where stocks all but never go, which saves a third of the work.
 */
class Flows {
  private readonly equilibrium: Equilibrium;
  private readonly whole: Departure[];
  private readonly usual: Departure[];
  private readonly built = new Map<Departure[], Year>();

  constructor(equilibrium: Equilibrium) {
    const { model, seasons } = equilibrium;
    // The estimate of the most is high by a factor of hundreds, and `within` checks it.
    const [lows, highs] = [0.1, 10].map((factor) => stockRanges(equilibrium, factor * negligibleShare));
    this.equilibrium = equilibrium;
    this.whole = seasons.map((solution, season) => ({
      season,
      solution,
      grid: hasSharpBends(model)
        ? dividedGrid(model, season, solution.grid)
        : fittedGrid(model, season, solution.grid[solution.grid.length - 1]),
      leastStock: lows[season][0],
    }));
    // Interpolation at the last stock that matters takes a few more points.
    const usual = this.whole.map(({ grid, ...rest }, season) => ({
      ...rest,
      grid: grid.slice(0, Math.max(16, locate(grid, highs[season][1]) + 3)),
    }));
    const isShorter = usual.some(({ grid }, season) => grid.length < this.whole[season].grid.length);
    // Stocks are no diffusion under a discrete harvest.
    this.usual = isShorter && model.harvest.continuous ? usual : this.whole;
  }

  private on(departures: Departure[]): Year {
    const { model, seasons } = this.equilibrium;
    const year =
      this.built.get(departures) ??
      departures.map((from, season) => {
        const next = seasonAfter(model, season);
        return new Flow(from, { rule: seasons[next].rule, grid: departures[next].grid });
      });
    this.built.set(departures, year);
    return year;
  }

  /** The usual flows if all of some starting points are ordinary ones, and else the whole. */
  from(starts: Holding[]): Year {
    const law = stationaryLaw(this.equilibrium.model.rates);
    const isOrdinary = ({ stock, state, season }: Holding): boolean => {
      const { grid, leastStock } = this.usual[season];
      return stock - leastStock <= (grid[grid.length - 1] - leastStock) / 3 && law[state] > 1e-3;
    };
    return this.on(starts.every(isOrdinary) ? this.usual : this.whole);
  }

  /** Does some work on a year, and again on the whole one if stocks reached the top of a shorter. */
  within<Result extends { shareAtTop: number }>(year: Year, work: (year: Year) => Result): Result {
    const result = work(year);
    const isCut = year[0].from !== this.whole[0] && Math.abs(result.shareAtTop) > negligibleShare;
    return isCut ? work(this.on(this.whole)) : result;
  }
}

const known = new WeakMap<Equilibrium, Flows>();

export function flowsOf(equilibrium: Equilibrium): Flows {
  const flows = known.get(equilibrium) ?? new Flows(equilibrium);
  known.set(equilibrium, flows);
  return flows;
}
