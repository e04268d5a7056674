import { seasonAfter } from "@carryover/model";
import { dot, sparseProduct, transpose } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { NodeOutcomes } from "../transition/node-outcomes.ts";
import { operatorsOf, tableSpace, type YearOfOperators } from "../transition/operators.ts";
import type { TransitionOperator } from "../transition/transition-operator.ts";
import type { Origin } from "./origin.ts";
import {
  addedVariables,
  type Economy,
  type MeanPaths,
  pathsBy,
  periodOf,
  type ResponseProblem,
} from "./response-problem.ts";

/** The operator into period t of an economy. It is the equilibrium's own unless that period or the last one's plans differ. */
export function operatorInto(
  equilibrium: Equilibrium,
  year: YearOfOperators,
  season: number,
  economy: Economy,
  t: number,
): TransitionOperator {
  const usual = year[seasonAfter(equilibrium.model, season, t)];
  const [{ solution: before }, { solution, extraOutput }] = [t - 1, t].map((period) =>
    periodOf(equilibrium, season, economy, period),
  );
  const isUsual =
    solution.rule === usual.to.rule && extraOutput === 0 && before.plans === usual.from.solution.plans;
  return isUsual ? usual : usual.with({ rule: solution.rule, extraOutput }, before);
}

/** The distribution of (supply, state) in period 0 of an economy, before the harvest. */
export function incomingAtImpact(
  operator: TransitionOperator,
  origin: Origin,
  { shift }: Economy,
): Float64Array {
  const incoming = operator.transit(origin.heldOn(operator));
  if (shift) sparseProduct(transpose(shift), incoming, operator.supplies.carried.length, incoming);
  return incoming;
}

/** What a period's means are taken from: the volatility of the next price as a table, and each added variable at the nodes. */
function measurements(
  operator: TransitionOperator,
  next: TransitionOperator,
): { volatility: Float64Array; added: Float64Array[] } {
  const { model } = operator;
  const outcomes = new NodeOutcomes(operator, next);
  const added = addedVariables(model).map(({ of }) => outcomes.map((outcome) => of(model, outcome)));
  return { volatility: next.volatility(), added };
}

function pathsOn(
  equilibrium: Equilibrium,
  year: YearOfOperators,
  { origin, horizon, economies }: ResponseProblem,
): MeanPaths {
  const { model } = equilibrium;
  // The economies advance together, and share what is measured on the equilibrium's own operators.
  const ofSeasons: (ReturnType<typeof measurements> | undefined)[] = [];
  const runs = economies.map((economy) => ({
    economy,
    operator: operatorInto(equilibrium, year, origin.season, economy, 0),
    scratch: tableSpace(year),
    held: undefined as Float64Array | undefined,
    byPeriod: [] as number[][],
  }));
  let shareOffGrid = 0;
  for (let period = 0; period <= horizon; period++) {
    const season = seasonAfter(model, origin.season, period + 1);
    for (const run of runs) {
      const { economy, operator } = run;
      const next = operatorInto(equilibrium, year, origin.season, economy, period + 1);
      const isUsual = year.includes(operator) && year.includes(next);
      const measured = (isUsual && ofSeasons[season]) || measurements(operator, next);
      if (isUsual) ofSeasons[season] = measured;
      const masses = run.held
        ? operator.follow(run.held)
        : operator.arrive(incomingAtImpact(operator, origin, economy));
      const held = operator.store(masses, run.scratch(operator));
      const { price, inventory } = operator.nodes;
      const added = measured.added.map((values) => dot(masses, values));
      run.byPeriod.push([
        dot(masses, price),
        dot(masses, inventory),
        dot(held, measured.volatility),
        ...added,
      ]);
      shareOffGrid = Math.max(shareOffGrid, Math.abs(operator.shareOffGrid(masses)));
      [run.operator, run.held] = [next, held];
    }
    // Measurements are large, so they are kept only for a season that comes round again.
    if (period + year.length > horizon) ofSeasons[season] = undefined;
  }
  const means = runs.map(({ byPeriod }) =>
    pathsBy(model, (variable) => byPeriod.map((row) => row[variable])),
  );
  return { means, shareOffGrid };
}

/** Each economy's expected paths, found by moving its distribution forward. */
export const exactMeanPaths = (equilibrium: Equilibrium, problem: ResponseProblem): MeanPaths =>
  operatorsOf(equilibrium).within(problem.origin.year(), (year) => pathsOn(equilibrium, year, problem));
