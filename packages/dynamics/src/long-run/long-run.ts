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
  const scratch = tableSpace(operators);
  const closing = stationaryStocks(equilibrium, operators, scratch);
  let shareOffGrid = 0;
  operators.reduce((held, operator) => {
    const masses = operator.follow(held);
    shareOffGrid = Math.max(shareOffGrid, Math.abs(operator.shareOffGrid(masses)));
    return operator.store(masses, scratch(operator));
  }, closing);

  // A response needs the distribution of one season only, so each is worked out when first read, from the latest known before it.
  const found: Pick<SeasonLaw, "incoming" | "masses">[] = [];
  function lawAfter(period: number): (typeof found)[number] {
    if (found[period]) return found[period];
    const latest = found.findLastIndex((law, earlier) => law && earlier < period);
    let held =
      latest < 0 ? closing : operators[latest].store(found[latest].masses, scratch(operators[latest]));
    for (const operator of operators.slice(latest + 1, period))
      held = operator.store(operator.follow(held), scratch(operator));
    const incoming = operators[period].transit(held);
    found[period] = { incoming, masses: operators[period].arrive(incoming) };
    return found[period];
  }
  const seasons = year.map((next, season): SeasonLaw => {
    const operator = year[seasonAfter(model, season, -1)];
    return {
      operator,
      next,
      get incoming() {
        return lawAfter(operators.indexOf(operator)).incoming;
      },
      get masses() {
        return lawAfter(operators.indexOf(operator)).masses;
      },
      outcomes: new NodeOutcomes(operator, next),
    };
  });
  return { seasons, shareOffGrid };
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
