import { demandChain, type MarkovChain, rouwenhorst } from "@carryover/discretization";
import { CarryoverError } from "@carryover/errors";
import { asymptoticYield, linearDemand, storageModel, truncatedNormal } from "@carryover/model";
import { type Equilibrium, solve } from "@carryover/solver";
import { activityProcess, type FitProblem, hasDemandChannel, truncation } from "./problem.ts";
import { rounded } from "./wording.ts";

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
  let longYield: number | undefined;
  let latest: Equilibrium | undefined;
  return ({ elasticity, depreciation, relativeCost: cost, exposure }) => {
    const demand = linearDemand({ elasticity });
    const model = storageModel({ demand, harvest, rates, depreciation, cost, exposure, periodsPerYear });
    longYield ??= asymptoticYield(model);
    if (!(longYield + depreciation > 0)) {
      throw new CarryoverError(
        "no-equilibrium",
        `A fit keeps to models that are known to have an equilibrium, so κ(M) + δ must be positive. The asymptotic yield κ(M) is ${rounded(longYield)}: give a higher rate, or a depreciation above ${rounded(-longYield)}.`,
      );
    }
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
