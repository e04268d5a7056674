import { isSmoothed, scalesHarvest } from "@carryover/model";
import { sparseMatrix } from "@carryover/numerics";
import { type Equilibrium, tableAt } from "@carryover/solver";
import { type Holding, Path } from "../simulation/path.ts";
import { StateSampler } from "../simulation/state-sampler.ts";
import { operatorsOf } from "../transition/operators.ts";
import { operatorInto } from "./mean-paths.ts";
import { addedVariables, type Economy, periodOf, type ResponseProblem } from "./response-problem.ts";
import { volatilityAt, volatilityTable } from "./volatility-table.ts";

/** Sampled paths of a problem's economies, side by side. Path i has the same draws in every economy. */
export interface PathBatch {
  /** Where the caller writes each period's draws: a uniform for each path's state, and its harvest. */
  readonly uniforms: Float64Array;
  readonly harvests: Float64Array;
  /**
   * Moves an economy's first `count` paths into a period, from the start if that is period 0. Returns the sum of each
   * variable, in the order of `pathsBy`, and last the number of stocks beyond the grid.
   */
  advance(economy: number, period: number, count: number): number[];
}

/** Row e draws the state of economy e in the period of the shock. */
export const impactSampler = ({ economies }: ResponseProblem): StateSampler =>
  new StateSampler(
    sparseMatrix(economies.length, economies[0].law.length, (row, add) => {
      for (const [state, mass] of economies[row].law.entries()) add(state, mass);
    }),
  );

/** The standard deviation of the price that follows a path's latest period. */
function volatilityOf(
  equilibrium: Equilibrium,
  { origin, economies }: ResponseProblem,
  economy: Economy,
): (path: Path, period: number) => number {
  if (!scalesHarvest(equilibrium.model) && economies.every(({ periods }) => periods.length <= 2)) {
    const table = volatilityTable(equilibrium);
    return ({ inventory, state }) => volatilityAt(table, inventory, state);
  }
  // A Gauss rule cannot follow the kinks that seasons pass on, nor one table the rules of an announced path. So the
  // transition operators supply this one variable. A shock to output may take a path to any stock, and so needs the whole ones.
  const shiftsOutput = economies.some(({ periods }) => periods.some(({ extraOutput }) => extraOutput !== 0));
  const year = shiftsOutput ? operatorsOf(equilibrium).whole() : origin.year();
  const known: { grid: Float64Array; table: Float64Array; isSmooth: boolean }[] = [];
  const after = (period: number) => {
    const operator = operatorInto(equilibrium, year, origin.season, economy, period + 1);
    const { grid, season } = operator.from;
    return { grid, table: operator.volatility(), isSmooth: isSmoothed(equilibrium.model, season) };
  };
  return ({ inventory, state }, period) => {
    known[period] ??= after(period);
    const { grid, table, isSmooth } = known[period];
    return tableAt(grid, table, isSmooth, inventory, state);
  };
}

/** A batch of up to `size` of the simulator's own paths. It serves every model. */
export function plainBatch(
  equilibrium: Equilibrium,
  problem: ResponseProblem,
  start: Holding,
  size: number,
): PathBatch {
  const { model } = equilibrium;
  const [first, later] = [impactSampler(problem), new StateSampler(model.rates.transition)];
  const [uniforms, harvests] = [0, 1].map(() => new Float64Array(size));
  const paths = problem.economies.map(() => Array.from({ length: size }, () => new Path(equilibrium, start)));
  const volatilities = problem.economies.map((economy) => volatilityOf(equilibrium, problem, economy));
  const added = addedVariables(model);
  return {
    uniforms,
    harvests,
    advance(economy, period, count) {
      const { solution, extraOutput } = periodOf(
        equilibrium,
        start.season,
        problem.economies[economy],
        period,
      );
      const { grid } = solution;
      const totals = new Float64Array(added.length + 4);
      for (let i = 0; i < count; i++) {
        const path = paths[economy][i];
        const state = period > 0 ? later.draw(path.state, uniforms[i]) : first.draw(economy, uniforms[i]);
        (period > 0 ? path : path.restart(start)).advance(state, harvests[i], extraOutput, solution);
        totals[0] += path.price;
        totals[1] += path.inventory;
        totals[2] += volatilities[economy](path, period);
        for (let k = 0; k < added.length; k++) totals[3 + k] += added[k].of(model, path);
        if (path.inventory >= grid[grid.length - 1]) totals[3 + added.length]++;
      }
      return [...totals];
    },
  };
}
