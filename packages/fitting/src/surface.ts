import { CarryoverError } from "@carryover/errors";
import type { Equilibrium } from "@carryover/solver";
import { chainOf, economySolver, type Structure } from "./economy.ts";
import { type Findings, mergeFindings, profileDrop } from "./findings.ts";
import { Likelihood } from "./likelihood.ts";
import { observedStates } from "./observed-states.ts";
import { Parameters } from "./parameters.ts";
import { checkProblem, type FitProblem } from "./problem.ts";
import { maximise, type Peak } from "./simplex.ts";

/** A solved structure, at the price level and trend that suit it best. */
export interface Economy extends Peak {
  equilibrium: Equilibrium;
}

/** Told of each solve: how many there have been, and the highest log-likelihood so far. */
export type Progress = (solves: number, logLikelihood: number) => void;

interface Ascent {
  /** The first simplex, in steps, and the last as a share of that. */
  size: number;
  tolerance: number;
  /** An axis that stays where it is. */
  held?: number;
  /** Ends the climb early, given its highest point. */
  until?(best: Peak): boolean;
}

/** A second climb from a peak, with a small simplex built the other way round. */
export const lastTouches: Ascent = { size: -0.4, tolerance: 0.1 };

/** The shifts of the log price level that are tried before a climb, since each jump leaves a local peak. */
const levelShifts = [0, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7].flatMap((size) =>
  size ? [-size, size] : [0],
);

/**
 * The log-likelihood over the parameters, which remembers what it has seen. A solve costs hundreds of evaluations at
 * other price levels, so the search is nested: the level and trend are concentrated out of each structure.
 */
export class Surface {
  readonly parameters: Parameters;
  /** The highest value so far. */
  highest = -Infinity;
  /** The economies within `profileDrop` of it. */
  plausible: Economy[] = [];
  /** Why the last infeasible point was so. */
  refusal?: CarryoverError;
  private readonly likelihood: Likelihood;
  private readonly solve: (structure: Structure) => Equilibrium;
  private readonly progress?: Progress;
  private seen: Findings = [];
  private solves = 0;

  constructor(problem: FitProblem, progress?: Progress) {
    checkProblem(problem);
    const chain = chainOf(problem);
    this.parameters = new Parameters(problem);
    this.likelihood = new Likelihood(problem, observedStates(problem, chain));
    this.solve = economySolver(problem, chain);
    this.progress = progress;
  }

  get findings(): Findings {
    return mergeFindings(this.parameters, [this.seen]);
  }

  private evaluate(equilibrium: Equilibrium, point: number[]): number {
    const value = this.likelihood.evaluate(equilibrium, point.slice(this.parameters.structural));
    if (value > -Infinity && value >= this.highest - profileDrop) {
      this.highest = Math.max(this.highest, value);
      if (this.seen.push({ point, value }) > 5000) this.seen = this.findings;
    }
    return value;
  }

  /**
   * Maximises over the price level and trend from `start`, but for the axis `held`. It spares its last touches
   * where the result is far short of `toBeat`.
   */
  climbLevel(equilibrium: Equilibrium, start: readonly number[], held?: number, toBeat = -Infinity): Peak {
    const { axes, structural } = this.parameters;
    const objective = (point: number[]): number => this.evaluate(equilibrium, point);
    let best: Peak = { point: [...start], value: -Infinity };
    for (const shift of held === structural ? [0] : levelShifts) {
      const level = start[structural] + shift;
      if (level < axes[structural].lower || level > axes[structural].upper) continue;
      const point = start.with(structural, level);
      const value = objective(point);
      if (value > best.value) best = { point, value };
    }
    // A simplex that has collapsed against a jump gets going again when it is rebuilt the other way round.
    for (const size of [0.6, -0.25]) {
      const steps = axes.map(({ step }, i) => (i < structural || i === held ? 0 : size * step));
      const maxEvaluations = 50 * (axes.length - structural);
      best = maximise(objective, {
        start: best.point,
        steps,
        bounds: axes,
        tolerance: 0.01,
        maxEvaluations,
      });
      if (best.value < toBeat - 1) break;
    }
    return best;
  }

  /** The economy of a point's structure. Parameters without an equilibrium have none. */
  private economyAt(point: readonly number[], toBeat: number): Economy | undefined {
    let equilibrium: Equilibrium;
    try {
      equilibrium = this.solve(this.parameters.structureAt(point));
    } catch (error) {
      if (!(error instanceof CarryoverError)) throw error;
      this.refusal = error;
      return undefined;
    }
    const economy = { ...this.climbLevel(equilibrium, point, undefined, toBeat), equilibrium };
    this.plausible = [...this.plausible, economy].filter(({ value }) => value >= this.highest - profileDrop);
    this.progress?.(++this.solves, this.highest);
    return economy;
  }

  /** Maximises over the structure, with the level and trend at their best in each. */
  climb(start: readonly number[], { size, tolerance, held, until }: Ascent): Peak {
    const { axes, structural } = this.parameters;
    let best: Peak = { point: [...start], value: -Infinity };
    // The bounds fold many points of the simplex onto one.
    const known = new Map<string, number>();
    const objective = (point: number[]): number => {
      const structure = point.slice(0, structural);
      const key = structure.join();
      if (!known.has(key)) {
        const economy = this.economyAt([...structure, ...best.point.slice(structural)], best.value);
        if (economy && economy.value > best.value) best = { point: economy.point, value: economy.value };
        known.set(key, economy?.value ?? -Infinity);
      }
      return known.get(key) as number;
    };
    const steps = axes.map(({ step, lower, upper }, i) => {
      const wanted = i >= structural || i === held ? 0 : size * step;
      return start[i] + wanted > upper || start[i] + wanted < lower ? -wanted : wanted;
    });
    const maxEvaluations = 30 * steps.filter((step) => step !== 0).length;
    maximise(objective, {
      start,
      steps,
      bounds: axes,
      tolerance,
      maxEvaluations,
      until: () => !!until?.(best),
    });
    return best;
  }
}
