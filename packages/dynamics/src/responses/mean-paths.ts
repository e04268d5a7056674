import { seasonAfter } from "@carryover/model";
import { dot } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { NodeOutcomes } from "../transition/node-outcomes.ts";
import { operatorsOf, type YearOfOperators } from "../transition/operators.ts";
import { TransitionOperator } from "../transition/transition-operator.ts";
import {
  addedVariables,
  type Impact,
  type MeanPaths,
  pathsBy,
  type ResponseProblem,
} from "./response-problem.ts";

/** The operators into each period up to the one after the last. A shock may change the first two. */
export function operatorsUnder(
  { solved, extraOutput }: Impact,
  year: YearOfOperators,
  { season, horizon }: ResponseProblem,
): TransitionOperator[] {
  const { model } = solved;
  const operators = Array.from({ length: horizon + 2 }, (_, t) => year[seasonAfter(model, season, t)]);
  const [first, second] = operators;
  const onImpact = solved.seasons[seasonAfter(model, season)];
  if (onImpact.rule !== first.to.rule || extraOutput !== 0)
    operators[0] = new TransitionOperator(first.from, { ...first.to, rule: onImpact.rule, extraOutput });
  if (onImpact.plans !== second.from.solution.plans)
    operators[1] = new TransitionOperator({ ...second.from, solution: onImpact }, second.to);
  return operators;
}

/** Each variable's values at the nodes of the operator into a period, in the order of `pathsBy`. */
function variablesAtNodes(operator: TransitionOperator, next: TransitionOperator): Float64Array[] {
  const { model, nodes } = operator;
  const outcomes = new NodeOutcomes(operator, next);
  const added = addedVariables(model).map(({ of }) => outcomes.map((outcome) => of(model, outcome)));
  return [nodes.price, nodes.inventory, operator.atNodes(next.volatility()), ...added];
}

function pathsOn(year: YearOfOperators, problem: ResponseProblem): MeanPaths {
  const { stock, state, horizon, economies } = problem;
  const known = new Map<TransitionOperator, { variables: Float64Array[]; held?: Float64Array }>();
  let shareAtTop = 0;
  const means = economies.map((economy) => {
    const operators = operatorsUnder(economy, year, problem);
    const byPeriod: number[][] = [];
    let masses = operators[0].arrive(operators[0].transitBy(economy.law, stock, state));
    for (let period = 0; period <= horizon; period++) {
      const [operator, next] = [operators[period], operators[period + 1]];
      const own = known.get(operator) ?? { variables: variablesAtNodes(operator, next) };
      known.set(operator, own);
      byPeriod.push(own.variables.map((values) => dot(masses, values)));
      shareAtTop = Math.max(shareAtTop, Math.abs(operator.shareAtTop(masses)));
      if (period === horizon) break;
      own.held = operator.store(masses, own.held);
      masses = next.follow(own.held);
    }
    return pathsBy(year[0].model, (variable) => byPeriod.map((row) => row[variable]));
  });
  return { means, shareAtTop };
}

/** Each economy's expected paths, found by moving its distribution forward. */
export function exactMeanPaths(equilibrium: Equilibrium, problem: ResponseProblem): MeanPaths {
  const operators = operatorsOf(equilibrium);
  return operators.within(operators.from([problem]), (year) => pathsOn(year, problem));
}
