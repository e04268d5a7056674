import { forEachNeighbour, type MarkovChain, statesByRate } from "@carryover/discretization";
import { type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import { activityProcess, type FitProblem } from "./problem.ts";

/** The exogenous state Z(t) of each period, placed among the states of a chain. */
export interface ObservedStates {
  /** A(t), from the IS curve run on the observed rates. */
  activity: Float64Array;
  /** Row t holds the interpolation weights of the chain's states. */
  weights: SparseMatrix;
}

/** The IS curve: activity, from that of the period before and this period's rate. */
export function activityStep({
  rate,
  periodsPerYear,
}: FitProblem): (before: number, gross: number) => number {
  const { persistence, sensitivity } = activityProcess(periodsPerYear);
  return (before, gross) => persistence * before - sensitivity * (gross - rate.mean);
}

/** Activity starts at its mean given the first rate. */
function activityPath(problem: FitProblem): Float64Array {
  const { rates, rate, periodsPerYear } = problem;
  const next = activityStep(problem);
  const path = new Float64Array(rates.length);
  path[0] = next(0, rates[0]) / (1 - activityProcess(periodsPerYear).persistence * rate.persistence);
  for (let t = 1; t < path.length; t++) path[t] = next(path[t - 1], rates[t]);
  return path;
}

/** Interpolates between the chain's rates, and within each rate between its levels of activity. */
export function observedStates(problem: FitProblem, chain: MarkovChain): ObservedStates {
  const levels = statesByRate(chain, chain.rate as Float64Array);
  const activity = activityPath(problem);
  const weights = sparseMatrix(activity.length, chain.size, (t, add) =>
    forEachNeighbour(levels, [problem.rates[t], activity[t]], add),
  );
  return { activity, weights };
}
