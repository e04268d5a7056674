import type { MarkovChain } from "@carryover/discretization";
import { locate, type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import { activityProcess, type FitProblem } from "./problem.ts";

/** The exogenous state Z(t) of each period, placed among the states of a chain. */
export interface ObservedStates {
  /** A(t), from the IS curve run on the observed rates. */
  activity: Float64Array;
  /** Row t holds the interpolation weights of the chain's states. */
  weights: SparseMatrix;
}

/** The two of the rising `levels` around a value, with linear weights. Beyond the ends, the end alone. */
function neighbours(levels: Float64Array, value: number): [index: number, weight: number][] {
  const below = locate(levels, value);
  if (value <= levels[below] || below === levels.length - 1) return [[below, 1]];
  const share = (value - levels[below]) / (levels[below + 1] - levels[below]);
  return [
    [below, 1 - share],
    [below + 1, share],
  ];
}

/** Activity starts at its mean given the first rate. */
function activityPath({ rates, rate, periodsPerYear }: FitProblem): Float64Array {
  const { persistence, sensitivity } = activityProcess(periodsPerYear);
  const path = new Float64Array(rates.length);
  path[0] = (-sensitivity * (rates[0] - rate.mean)) / (1 - persistence * rate.persistence);
  for (let t = 1; t < path.length; t++)
    path[t] = persistence * path[t - 1] - sensitivity * (rates[t] - rate.mean);
  return path;
}

/** Interpolates between the chain's rates, and within each rate between its levels of activity. */
export function observedStates(problem: FitProblem, chain: MarkovChain): ObservedStates {
  const rateOf = Array.from(chain.rate ?? []);
  const levels = Float64Array.from(new Set(rateOf)).sort();
  const members = Array.from(levels, (level) =>
    [...rateOf.keys()]
      .filter((state) => rateOf[state] === level)
      .sort((a, b) => chain.activity[a] - chain.activity[b]),
  );
  const activities = members.map((states) => Float64Array.from(states, (state) => chain.activity[state]));
  const activity = activityPath(problem);
  const weights = sparseMatrix(activity.length, chain.size, (t, add) => {
    for (const [level, share] of neighbours(levels, problem.rates[t])) {
      for (const [member, part] of neighbours(activities[level], activity[t])) {
        add(members[level][member], share * part);
      }
    }
  });
  return { activity, weights };
}
