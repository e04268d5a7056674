import { stationaryLaw } from "@carryover/discretization";
import { computationError } from "@carryover/errors";
import { closingSeason, seasonAfter } from "@carryover/model";
import { correctedFixedPoint, sum, totalChange } from "@carryover/numerics";
import { distributionCorrection, type Equilibrium, topOfGridWarning } from "@carryover/solver";
import { NodeOutcomes } from "../transition/node-outcomes.ts";
import { operatorsOf, tableSpace, type YearOfOperators } from "../transition/operators.ts";
import type { TransitionOperator } from "../transition/transition-operator.ts";

/** The long-run distribution of one season's periods. */
export interface SeasonLaw {
  /** The operators into the season and out of it. */
  operator: TransitionOperator;
  next: TransitionOperator;
  /** The table of (supply, Z′) at the start of the period. */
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
export const toleratedShareOffGrid = 1e-5;

/** The distribution that some operators, one after another, leave as it is. */
function stationaryStocks(
  equilibrium: Equilibrium,
  operators: TransitionOperator[],
  scratch: ReturnType<typeof tableSpace>,
): Float64Array {
  const { model } = equilibrium;
  const problem = {
    map: (start: Float64Array, out: Float64Array) =>
      operators.reduce(
        (held, operator, i) =>
          operator.store(operator.follow(held), i === operators.length - 1 ? out : scratch(operator)),
        start,
      ),
    distance: totalChange,
    start: operators[0].concentrated(0, stationaryLaw(model.rates)),
    tolerance: 1e-8,
    maxIterations: 50_000,
    depth: 6,
  };
  const correction = distributionCorrection(equilibrium, operators[0].from.grid, operators[0].quadrature);
  const { solution, converged, distance } = correctedFixedPoint(problem, correction);
  const total = sum(solution);
  for (let i = 0; i < solution.length; i++) solution[i] /= total;
  if (converged) return solution;
  throw computationError(
    `The stationary distribution did not converge (it still moves by ${distance.toExponential(1)}). ` +
      "Stocks are too persistent: raise the depreciation or the storage cost.",
  );
}

function settle(
  equilibrium: Equilibrium,
  year: YearOfOperators,
): { seasons: SeasonLaw[]; shareOffGrid: number } {
  const { model } = equilibrium;
  const operators = year.map((_, period) => year[seasonAfter(model, closingSeason(model), period)]);
  const seasons: SeasonLaw[] = [];
  const scratch = tableSpace(operators);
  let before = stationaryStocks(equilibrium, operators, scratch);
  for (const operator of operators) {
    const season = seasonAfter(model, operator.from.season);
    const incoming = operator.transit(before);
    const masses = operator.arrive(incoming);
    const next = year[season];
    seasons[season] = {
      operator,
      next,
      incoming,
      masses,
      outcomes: new NodeOutcomes(operator, next),
    };
    if (operator !== operators.at(-1)) before = operator.store(masses, scratch(operator));
  }
  return {
    seasons,
    shareOffGrid: Math.max(...seasons.map(({ operator, masses }) => Math.abs(operator.shareOffGrid(masses)))),
  };
}

const known = new WeakMap<Equilibrium, LongRun>();

/** Each season's long-run distribution, found by moving a distribution forward until it settles. */
export function longRunOf(equilibrium: Equilibrium): LongRun {
  let longRun = known.get(equilibrium);
  if (!longRun) {
    const operators = operatorsOf(equilibrium);
    const { seasons, shareOffGrid } = operators.within(operators.from([]), (year) =>
      settle(equilibrium, year),
    );
    longRun = {
      year: seasons.map(({ next }) => next),
      seasons,
      warnings: shareOffGrid > toleratedShareOffGrid ? [topOfGridWarning(equilibrium)] : [],
    };
    known.set(equilibrium, longRun);
  }
  return longRun;
}
