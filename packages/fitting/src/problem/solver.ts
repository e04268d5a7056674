import type { MarkovChain } from "@carryover/discretization";
import { CarryoverError } from "@carryover/errors";
import { asymptoticYield } from "@carryover/model";
import { modelFamily, type Scenario } from "@carryover/scenario";
import { type Equilibrium, solve } from "@carryover/solver";
import { rounded } from "../number-text.ts";
import type { FitSpecification } from "./problem.ts";

/** A search solves hundreds of models. These choices cost its log-likelihood a small part of the 1.92 that bounds an interval. */
const searchNumerics = { gridPoints: 48, tolerance: 1e-6, maxIterations: 2000 };

export interface FitSolver {
  /** The chain that all of the problem's models share. */
  chain: MarkovChain;
  /** Solves the problem's scenario with values for its free keys, starting from the solution before. */
  solve(scenario: Scenario): Equilibrium;
}

export function fitSolver(problem: FitSpecification): FitSolver {
  const { chain, modelOf } = modelFamily(problem.scenario);
  let longYield: number | undefined;
  let latest: Equilibrium | undefined;
  return {
    chain,
    solve(scenario) {
      const model = modelOf(scenario);
      // No free key changes the discount factor.
      longYield ??= asymptoticYield(model);
      if (!(longYield + model.depreciation > 0)) {
        throw new CarryoverError(
          "no-equilibrium",
          `A fit keeps to models that are known to have an equilibrium, so κ(M) + δ must be positive. The asymptotic yield κ(M) is ${rounded(longYield)}: give a higher rate, or a depreciation above ${rounded(-longYield)}.`,
        );
      }
      const guess = latest?.rule;
      latest = solve(model, {
        ...searchNumerics,
        ...scenario.numerics,
        firstGuess: guess && ((availability, state) => guess.price(availability, state)),
      });
      return latest;
    },
  };
}
