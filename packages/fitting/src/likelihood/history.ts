import { type Replay, replay } from "@carryover/dynamics";
import { sum } from "@carryover/numerics";
import type { FitProblem, FittedModel } from "../problem/problem.ts";
import { fitSolver } from "../problem/solver.ts";
import { stochasticTrendOf } from "../problem/trend.ts";
import { LevelFilter } from "./level-filter.ts";
import { type SmoothedLevel, smoothLevel } from "./level-smoother.ts";
import { Likelihood } from "./likelihood.ts";
import { observedStates } from "./observed-states.ts";

/** What a model reads into the observed prices, by period. */
export interface History {
  logLikelihood: number;
  /** The price level with its trend. */
  level: number[];
  /** Stocks carried out of the period, in mean harvests. */
  inventory: number[];
  /** From the second period: the harvest in standard deviations from its mean, and the log-likelihood's term. */
  shocks: number[];
  terms: number[];
  /** Under a stochastic trend: what is known of the price level. The rest of the history takes its smoothed path as true. */
  hidden?: Omit<SmoothedLevel, "terms" | "level"> & { inventoryAt(level: Float64Array): number[] };
  /** The largest stock that the solver's grid holds. */
  gridMax: number;
  /** The history that the same first supply and the same harvests give under other rates. */
  replay(rates: number[]): Replay;
}

const stocksOf = ({ inventory }: Likelihood): number[] =>
  Array.from(inventory, (stock) => (stock > 1e-12 ? stock : 0));

/** Inverts the price rule of the given parameters at each observed price. */
export function impliedHistory(problem: FitProblem, { scenario, coefficients }: FittedModel): History {
  const { chain, solve } = fitSolver(problem);
  const equilibrium = solve(scenario);
  const { exposure } = equilibrium.model;
  const states = observedStates(problem, chain);
  const likelihood = new Likelihood(problem, states);
  const smoothed =
    problem.trend === "stochastic"
      ? smoothLevel(new LevelFilter(problem, states, equilibrium, stochasticTrendOf(coefficients)))
      : undefined;
  const given = smoothed
    ? likelihood.evaluateAlong(equilibrium, smoothed.level)
    : likelihood.evaluate(equilibrium, coefficients);
  const { level, harvest, availability } = likelihood;
  // The first period's stocks cannot be told from its harvest, so all of its supply counts as harvest.
  const supplies = harvest.with(0, availability[0] + exposure * states.activity[0]);
  function inventoryAt(path: Float64Array): number[] {
    const other = new Likelihood(problem, states);
    other.evaluateAlong(equilibrium, path);
    return stocksOf(other);
  }
  return {
    logLikelihood: smoothed ? sum(smoothed.terms) : given,
    level: [...level],
    inventory: stocksOf(likelihood),
    shocks: Array.from(harvest.subarray(1), (output) => (output - 1) / scenario.harvest.cv),
    terms: [...(smoothed ?? likelihood).terms.subarray(1)],
    hidden: smoothed && { quantile: smoothed.quantile, surprises: smoothed.surprises, inventoryAt },
    gridMax: equilibrium.grid[equilibrium.grid.length - 1],
    replay(rates) {
      const { weights, activity } = observedStates({ ...problem, rates }, chain);
      const path = replay(
        equilibrium,
        weights,
        supplies.map((supply, t) => supply - exposure * activity[t]),
      );
      return { ...path, price: path.price.map((price, t) => price * level[t]) };
    },
  };
}
