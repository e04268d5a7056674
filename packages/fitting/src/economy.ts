import { demandChain, type MarkovChain, rouwenhorst } from "@carryover/discretization";
import { type Equilibrium, linearDemand, solve, storageModel, truncatedNormal } from "@carryover/solver";
import { activityProcess, type FitProblem, hasDemandChannel, truncation } from "./problem.ts";

/**
 * The parameters that take a solve. The price level does not: the price rule is proportional to it while the cost
 * keeps its share, so an economy is solved once, at a level of one.
 */
export interface Structure {
  elasticity: number;
  depreciation: number;
  relativeCost: number;
  exposure: number;
}

export function chainOf(problem: FitProblem): MarkovChain {
  const { rate, periodsPerYear } = problem;
  return hasDemandChannel(problem)
    ? demandChain({ rate, activity: activityProcess(periodsPerYear) })
    : rouwenhorst(rate);
}

/** The top of the grid. It is far out, because a low price is read as stocks that the model itself seldom holds. */
export const gridTop = ({ cv }: FitProblem): number => 300 * cv;

const gridPoints = 48;

/** Returns a function that solves the problem's economies, each from the solution of the one before. */
export function economySolver(
  problem: FitProblem,
  rates: MarkovChain,
): (structure: Structure) => Equilibrium {
  const { cv, periodsPerYear } = problem;
  const harvest = truncatedNormal({ cv, truncation });
  let latest: Equilibrium | undefined;
  return ({ elasticity, depreciation, relativeCost: cost, exposure }) => {
    const demand = linearDemand({ elasticity });
    const model = storageModel({ demand, harvest, rates, depreciation, cost, exposure, periodsPerYear });
    const guess = latest?.rule;
    latest = solve(model, {
      gridMax: gridTop(problem),
      gridPoints,
      tolerance: 1e-6,
      maxIterations: 2000,
      firstGuess: guess && ((availability, state) => guess.price(availability, state)),
    });
    return latest;
  };
}
