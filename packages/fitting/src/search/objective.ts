import { CarryoverError } from "@carryover/errors";
import type { Equilibrium } from "@carryover/solver";
import { type ObservedStates, observedStates } from "../likelihood/observed-states.ts";
import { checkObservations, type FitProblem } from "../problem/problem.ts";
import { type FitSolver, fitSolver } from "../problem/solver.ts";
import { type Evaluations, mergeEvaluations, profileDrop } from "./evaluations.ts";
import type { Evaluation } from "./maximiser.ts";
import { Parameters } from "./parameters.ts";

/** Told of each solve: how many there have been, and the highest log-likelihood so far. */
export type Progress = (solves: number, logLikelihood: number) => void;

export interface LocalSearch {
  /** The first simplex's edges, as a multiple of each axis's step. A negative size turns the simplex round. */
  size: number;
  /** The last simplex's size, as a share of the first's. */
  tolerance: number;
  /** An axis that stays where it is, as for a profile. */
  held?: number;
  /** Stops the search early, given its best point. */
  until?(best: Evaluation): boolean;
}

/**
 * The log-likelihood as a function of the parameters. It records the points at which it is evaluated, since the intervals
 * are read from them. The method of maximisation depends on the trend.
 */
export abstract class Objective {
  readonly parameters: Parameters;
  /** The highest value so far. */
  highest = -Infinity;
  /** Why the last infeasible point has no equilibrium. */
  refusal?: CarryoverError;
  protected readonly problem: FitProblem;
  protected readonly states: ObservedStates;
  private readonly solver: FitSolver;
  private readonly progress?: Progress;
  private recorded: Evaluations = [];
  private solves = 0;

  constructor(problem: FitProblem, progress?: Progress) {
    checkObservations(problem);
    this.problem = problem;
    this.parameters = new Parameters(problem);
    this.solver = fitSolver(problem);
    this.states = observedStates(problem, this.solver.chain);
    this.progress = progress;
  }

  get evaluations(): Evaluations {
    return mergeEvaluations(this.parameters, [this.recorded]);
  }

  /** A local maximum, found from `start`. */
  abstract maximise(start: readonly number[], search: LocalSearch): Evaluation;

  /** Searches again from a local maximum, in case the first search stopped short. */
  abstract polish(point: readonly number[]): void;

  /** Keeps a point if it may lie within an interval, and returns its value. */
  protected record(point: number[], value: number): number {
    if (value > -Infinity && value >= this.highest - profileDrop) {
      this.highest = Math.max(this.highest, value);
      if (this.recorded.push({ point, value }) > 5000) this.recorded = this.evaluations;
    }
    return value;
  }

  /** Solves the model at a point, and returns what `use` makes of it. Nothing is returned if it has no equilibrium. */
  protected withEquilibrium<T>(
    point: readonly number[],
    use: (equilibrium: Equilibrium) => T,
  ): T | undefined {
    let equilibrium: Equilibrium;
    try {
      equilibrium = this.solver.solve(this.parameters.scenarioAt(point));
    } catch (error) {
      if (!(error instanceof CarryoverError)) throw error;
      this.refusal = error;
      return undefined;
    }
    const result = use(equilibrium);
    this.progress?.(++this.solves, this.highest);
    return result;
  }
}
