import { CarryoverError } from "@carryover/errors";
import type { Equilibrium } from "@carryover/solver";
import { chainOf, economySolver, type Structure } from "./economy.ts";
import { type Findings, mergeFindings, profileDrop } from "./findings.ts";
import { type ObservedStates, observedStates } from "./observed-states.ts";
import { Parameters } from "./parameters.ts";
import { checkProblem, type FitProblem } from "./problem.ts";
import type { Peak } from "./simplex.ts";

/** Told of each solve: how many there have been, and the highest log-likelihood so far. */
export type Progress = (solves: number, logLikelihood: number) => void;

export interface Ascent {
  /** For a simplex: the first, in steps, and the last as a share of that. */
  size: number;
  tolerance: number;
  /** An axis that stays where it is. */
  held?: number;
  /** Ends the climb early, given its highest point. */
  until?(best: Peak): boolean;
}

/** The log-likelihood over the parameters, which remembers what it has seen. How it is climbed depends on the trend. */
export abstract class Surface {
  readonly parameters: Parameters;
  /** The highest value so far. */
  highest = -Infinity;
  /** Why the last infeasible point was so. */
  refusal?: CarryoverError;
  protected readonly problem: FitProblem;
  protected readonly states: ObservedStates;
  private readonly solve: (structure: Structure) => Equilibrium;
  private readonly progress?: Progress;
  private seen: Findings = [];
  private solves = 0;

  constructor(problem: FitProblem, progress?: Progress) {
    checkProblem(problem);
    const chain = chainOf(problem);
    this.problem = problem;
    this.parameters = new Parameters(problem);
    this.states = observedStates(problem, chain);
    this.solve = economySolver(problem, chain);
    this.progress = progress;
  }

  get findings(): Findings {
    return mergeFindings(this.parameters, [this.seen]);
  }

  abstract climb(start: readonly number[], ascent: Ascent): Peak;

  /** Makes sure of a peak at which a climb has ended. */
  abstract polish(point: readonly number[]): void;

  protected record(point: number[], value: number): number {
    if (value > -Infinity && value >= this.highest - profileDrop) {
      this.highest = Math.max(this.highest, value);
      if (this.seen.push({ point, value }) > 5000) this.seen = this.findings;
    }
    return value;
  }

  /** Solves a point's structure and puts it to use. Parameters without an equilibrium give nothing. */
  protected withEconomy<T>(point: readonly number[], use: (equilibrium: Equilibrium) => T): T | undefined {
    let equilibrium: Equilibrium;
    try {
      equilibrium = this.solve(this.parameters.structureAt(point));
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
