import { forEachNeighbour, type MarkovChain, nextActivity, statesByRate } from "@carryover/discretization";
import { type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import type { FitProblem } from "../problem/problem.ts";

/** The exogenous state Z(t) of each period, placed among the states of a chain. */
export interface ObservedStates {
  /** A(t), from the IS curve run on the observed rates. */
  activity: Float64Array;
  /** Row t holds the interpolation weights of the chain's states. */
  weights: SparseMatrix;
}

/** Activity starts at its mean given the first rate. */
function activityPath({ rates, scenario: { rate, activity } }: FitProblem): Float64Array {
  const path = new Float64Array(rates.length);
  path[0] = nextActivity(activity, 0, rates[0] - rate.mean) / (1 - activity.persistence * rate.persistence);
  for (let t = 1; t < path.length; t++) path[t] = nextActivity(activity, path[t - 1], rates[t] - rate.mean);
  return path;
}

/** Interpolates between the chain's rates, and within each rate between its states of activity. */
export function observedStates(problem: FitProblem, chain: MarkovChain): ObservedStates {
  const byRate = statesByRate(chain, chain.rate as Float64Array);
  const activity = activityPath(problem);
  const weights = sparseMatrix(activity.length, chain.size, (t, add) =>
    forEachNeighbour(byRate, [problem.rates[t], activity[t]], add),
  );
  return { activity, weights };
}
