import type { Equilibrium } from "@carryover/solver";
import { Likelihood } from "../likelihood/likelihood.ts";
import { profileDrop } from "./evaluations.ts";
import type { Evaluation } from "./maximiser.ts";
import { maximiseByNelderMead } from "./nelder-mead.ts";
import { type LocalSearch, Objective } from "./objective.ts";

/** A solved model, with the price level and trend that maximise its likelihood. */
export interface SolvedPoint extends Evaluation {
  equilibrium: Equilibrium;
}

/** The shifts of the log price level that are tried first, since each jump of the likelihood leaves a local maximum. */
const levelShifts = [0, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7].flatMap((size) =>
  size ? [-size, size] : [0],
);

/**
 * The objective under a trend that is a function of time. A solve costs as much as hundreds of evaluations at other price
 * levels, so the search is nested: for each solved model, the price level and trend are concentrated out.
 */
export class ConcentratedObjective extends Objective {
  /** The solved models within `profileDrop` of the highest value. */
  plausible: SolvedPoint[] = [];
  private readonly likelihood = new Likelihood(this.problem, this.states);

  /**
   * Maximises over the price level and trend from `start`, but for the axis `held`. It skips its second, finer
   * search if the first ends far below `toBeat`.
   */
  maximiseOverTrend(
    equilibrium: Equilibrium,
    start: readonly number[],
    held?: number,
    toBeat = -Infinity,
  ): Evaluation {
    const { axes, structural } = this.parameters;
    const objective = (point: number[]): number =>
      this.record(point, this.likelihood.evaluate(equilibrium, point.slice(structural)));
    let best: Evaluation = { point: [...start], value: -Infinity };
    for (const shift of held === structural ? [0] : levelShifts) {
      const level = start[structural] + shift;
      if (level < axes[structural].lower || level > axes[structural].upper) continue;
      const point = start.with(structural, level);
      const value = objective(point);
      if (value > best.value) best = { point, value };
    }
    // A simplex that has collapsed against a jump moves on when it is rebuilt facing the other way.
    for (const size of [0.6, -0.25]) {
      const steps = axes.map(({ step }, i) => (i < structural || i === held ? 0 : size * step));
      const maxEvaluations = 50 * (axes.length - structural);
      best = maximiseByNelderMead(objective, {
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

  /** Solves the model at a point and concentrates its likelihood, unless it has no equilibrium. */
  private solveAt(point: readonly number[], toBeat: number): SolvedPoint | undefined {
    return this.withEquilibrium(point, (equilibrium) => {
      const solved = { ...this.maximiseOverTrend(equilibrium, point, undefined, toBeat), equilibrium };
      this.plausible = [...this.plausible, solved].filter(({ value }) => value >= this.highest - profileDrop);
      return solved;
    });
  }

  /** A second search, with a small simplex that faces the other way. */
  polish(point: readonly number[]): void {
    this.maximise(point, { size: -0.4, tolerance: 0.1 });
  }

  /** Maximises over the free keys, with the price level and trend at their best for each model. */
  maximise(start: readonly number[], { size, tolerance, held, until }: LocalSearch): Evaluation {
    const { axes, structural } = this.parameters;
    let best: Evaluation = { point: [...start], value: -Infinity };
    // Points beyond a bound count as the nearest within it, so the same model can come up many times.
    const known = new Map<string, number>();
    const objective = (point: number[]): number => {
      const structure = point.slice(0, structural);
      const key = structure.join();
      if (!known.has(key)) {
        const solved = this.solveAt([...structure, ...best.point.slice(structural)], best.value);
        if (solved && solved.value > best.value) best = { point: solved.point, value: solved.value };
        known.set(key, solved?.value ?? -Infinity);
      }
      return known.get(key) as number;
    };
    const steps = axes.map(({ step, lower, upper }, i) => {
      const wanted = i >= structural || i === held ? 0 : size * step;
      return start[i] + wanted > upper || start[i] + wanted < lower ? -wanted : wanted;
    });
    const maxEvaluations = 30 * steps.filter((step) => step !== 0).length;
    maximiseByNelderMead(objective, {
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
