import { stationaryLaw } from "@carryover/discretization";
import { isSmoothed, seasonAfter, stockScale } from "@carryover/model";
import { locate } from "@carryover/numerics";
import { distributionGrid, type Equilibrium, stockRanges, withPoints } from "@carryover/solver";
import type { Holding } from "../simulation/path.ts";
import { likeliestAtoms } from "./atoms.ts";
import type { EndingStocks } from "./ending-stocks.ts";
import { TransitionOperator } from "./transition-operator.ts";

/** An operator may leave out stocks that no more than this share of periods reaches. */
const negligibleShare = 1e-8;

/** The operator out of each season. */
export type YearOfOperators = readonly TransitionOperator[];

/** Space for the table that any one of some operators stores, for use by each in turn. */
export function tableSpace(operators: YearOfOperators): (operator: TransitionOperator) => Float64Array {
  const sizeOf = ({ model, to }: TransitionOperator): number => model.rates.size * to.grid.length;
  const space = new Float64Array(Math.max(...operators.map(sizeOf)));
  return (operator) => space.subarray(0, sizeOf(operator));
}

/**
 * An equilibrium's operators, each built when first needed, on grids of their own. There are two sets. The *whole* ones
 * span the solver's grids. The *usual* ones leave out the stocks that are all but never held, which saves up to half of the
 * work: the largest, and in a season long before the harvest the smallest too.
 */
class TransitionOperators {
  private readonly equilibrium: Equilibrium;
  private readonly wholeStocks: EndingStocks[];
  private readonly usualStocks: EndingStocks[];
  private readonly built = new Map<EndingStocks[], YearOfOperators>();

  constructor(equilibrium: Equilibrium) {
    const { model, seasons } = equilibrium;
    // The tail probability of a large stock is overstated hundreds of times, and `within` checks the result.
    const [lows, highs] = [0.1, 10].map((factor) => stockRanges(equilibrium, factor * negligibleShare));
    this.equilibrium = equilibrium;
    const leastStocks = lows.map(([least]) => least);
    const atoms = likeliestAtoms(equilibrium, leastStocks);
    this.wholeStocks = seasons.map((solution, season) => {
      const grid = distributionGrid(model, season, solution.grid);
      return {
        season,
        solution,
        grid: withPoints(
          model,
          grid,
          atoms[season].map(({ stock }) => stock),
        ),
        leastStock: leastStocks[season],
        atoms: atoms[season],
      };
    });
    const usual = this.wholeStocks.map(({ grid, ...rest }, season) => {
      // Only a season that no harvest follows has many points below its least stock. A harvest's cells reach a little below it.
      const least = isSmoothed(model, season) ? 0 : rest.leastStock - stockScale(model) / 2;
      const first = Math.min(locate(grid, least), Math.max(0, grid.length - 16));
      // Interpolation at the last stock that matters takes a few more points.
      return { ...rest, grid: grid.slice(first, Math.max(first + 16, locate(grid, highs[season][1]) + 3)) };
    });
    const isShorter = usual.some(({ grid }, season) => grid.length < this.wholeStocks[season].grid.length);
    // The tail probabilities treat stocks as a diffusion, which they are not under a discrete harvest.
    this.usualStocks = isShorter && model.harvest.continuous ? usual : this.wholeStocks;
  }

  private on(endings: EndingStocks[]): YearOfOperators {
    const { model, seasons } = this.equilibrium;
    const year =
      this.built.get(endings) ??
      endings.map((from, season) => {
        const next = seasonAfter(model, season);
        return new TransitionOperator(model, from, { rule: seasons[next].rule, grid: endings[next].grid });
      });
    this.built.set(endings, year);
    return year;
  }

  whole(): YearOfOperators {
    return this.on(this.wholeStocks);
  }

  /** The usual operators if all of some starting points are ordinary ones, and else the whole. */
  from(starts: Holding[]): YearOfOperators {
    const law = stationaryLaw(this.equilibrium.model.rates);
    const isOrdinary = ({ stock, state, season }: Holding): boolean => {
      const { grid, leastStock } = this.usualStocks[season];
      const place = (stock - leastStock) / (grid[grid.length - 1] - leastStock);
      return place >= 0 && place <= 1 / 3 && law[state] > 1e-3;
    };
    return this.on(starts.every(isOrdinary) ? this.usualStocks : this.wholeStocks);
  }

  /** Does some work on a year, and again on the whole one if stocks left a shorter grid. */
  within<Result extends { shareOffGrid: number }>(
    year: YearOfOperators,
    work: (year: YearOfOperators) => Result,
  ): Result {
    const result = work(year);
    const isCut = year[0].from !== this.wholeStocks[0] && Math.abs(result.shareOffGrid) > negligibleShare;
    return isCut ? work(this.whole()) : result;
  }
}

const known = new WeakMap<Equilibrium, TransitionOperators>();

export function operatorsOf(equilibrium: Equilibrium): TransitionOperators {
  const operators = known.get(equilibrium) ?? new TransitionOperators(equilibrium);
  known.set(equilibrium, operators);
  return operators;
}
