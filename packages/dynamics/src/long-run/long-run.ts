import { stationaryLaw } from "@carryover/discretization";
import { computationError } from "@carryover/errors";
import { closingSeason, scalesHarvest, seasonAfter } from "@carryover/model";
import { type Correction, correctedFixedPoint, fixedPoint, sum, totalChange } from "@carryover/numerics";
import { type Equilibrium, TwoGridPreconditioner, topOfGridWarning } from "@carryover/solver";
import { NodeOutcomes } from "../transition/node-outcomes.ts";
import { operatorsOf, type YearOfOperators } from "../transition/operators.ts";
import type { TransitionOperator } from "../transition/transition-operator.ts";

/** The long-run distribution of one season's periods. */
export interface SeasonLaw {
  /** The operators into the season and out of it. */
  operator: TransitionOperator;
  next: TransitionOperator;
  /** The tables of (stock, Z) at the end of the period before, and of (supply, Z′) at the start of this one. */
  before: Float64Array;
  incoming: Float64Array;
  /** Masses at the operator's nodes. */
  masses: Float64Array;
  outcomes: NodeOutcomes;
}

export interface LongRun {
  /** The operators that it was found with. */
  year: YearOfOperators;
  seasons: SeasonLaw[];
  warnings: string[];
}

/** Results are flagged when more than this share of periods has stocks at the top of the grid. */
export const toleratedShareAtTop = 1e-5;

/** The two-grid correction of a distribution. It needs the operator's map in the states of the reduced basis alone. */
function correctionOf({ model, from: { grid }, quadrature, nodes }: TransitionOperator): Correction {
  const preconditioner = new TwoGridPreconditioner(model, grid, quadrature);
  const count = quadrature.nodes.length;
  // A little mass is left to leak, or else 1 − J would be singular.
  const shares = new Float64Array(count).fill(1 - 1e-6);
  const top = grid[grid.length - 1];
  const linearizationIn = (state: number) => ({
    stocks: nodes.inventory.subarray(state * count, (state + 1) * count).map((stock) => Math.min(stock, top)),
    shares,
  });
  let isReady = false;
  return {
    delay: preconditioner.costInSteps(model.rates.size),
    apply(before, after) {
      if (!isReady) preconditioner.linearize(Array.from(preconditioner.basis.states, linearizationIn));
      isReady = true;
      preconditioner.correctMasses(before, after);
      return false;
    },
  };
}

/** The distribution that some operators, one after another, leave as it is. */
function stationaryStocks(operators: TransitionOperator[]): Float64Array {
  const { model } = operators[0];
  const problem = {
    map: (start: Float64Array, out: Float64Array) =>
      operators.reduce(
        (held, operator, i) =>
          operator.store(operator.follow(held), i === operators.length - 1 ? out : undefined),
        start,
      ),
    distance: totalChange,
    start: operators[0].concentrated(0, stationaryLaw(model.rates)),
    tolerance: 1e-8,
    maxIterations: 50_000,
    depth: 6,
  };
  const { solution, converged, distance } = scalesHarvest(model)
    ? fixedPoint(problem)
    : correctedFixedPoint(problem, correctionOf(operators[0]));
  const total = sum(solution);
  for (let i = 0; i < solution.length; i++) solution[i] /= total;
  if (converged) return solution;
  throw computationError(
    `The stationary distribution did not converge (it still moves by ${distance.toExponential(1)}). ` +
      "Stocks are too persistent: raise the depreciation or the storage cost.",
  );
}

function settle(year: YearOfOperators): { seasons: SeasonLaw[]; shareAtTop: number } {
  const { model } = year[0];
  const operators = year.map((_, period) => year[seasonAfter(model, closingSeason(model), period)]);
  const seasons: SeasonLaw[] = [];
  let before = stationaryStocks(operators);
  for (const operator of operators) {
    const season = seasonAfter(model, operator.from.season);
    const incoming = operator.transit(before);
    const masses = operator.arrive(incoming);
    const next = year[season];
    seasons[season] = {
      operator,
      next,
      before,
      incoming,
      masses,
      outcomes: new NodeOutcomes(operator, next),
    };
    if (operator !== operators.at(-1)) before = operator.store(masses);
  }
  return {
    seasons,
    shareAtTop: Math.max(...seasons.map(({ operator, masses }) => Math.abs(operator.shareAtTop(masses)))),
  };
}

const known = new WeakMap<Equilibrium, LongRun>();

/** Each season's long-run distribution, found by moving a distribution forward until it settles. */
export function longRunOf(equilibrium: Equilibrium): LongRun {
  let longRun = known.get(equilibrium);
  if (!longRun) {
    const operators = operatorsOf(equilibrium);
    const { seasons, shareAtTop } = operators.within(operators.from([]), settle);
    longRun = {
      year: seasons.map(({ next }) => next),
      seasons,
      warnings: shareAtTop > toleratedShareAtTop ? [topOfGridWarning(equilibrium)] : [],
    };
    known.set(equilibrium, longRun);
  }
  return longRun;
}
