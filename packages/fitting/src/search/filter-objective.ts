import { sum } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { LevelFilter } from "../likelihood/level-filter.ts";
import { stochasticTrendOf } from "../problem/trend.ts";
import { maximiseByBhhh } from "./bhhh.ts";
import type { Evaluation } from "./maximiser.ts";
import { type LocalSearch, Objective } from "./objective.ts";

/**
 * The objective under a stochastic trend. It is smooth, and a pass of the filter costs as much as a solve, so all the
 * parameters move together, by their gradient.
 */
export class FilterObjective extends Objective {
  /** The last model solved, which serves until a free key changes. */
  private latest?: { structure: string; equilibrium: Equilibrium };

  /** Each period's term of the log-likelihood, unless the point is infeasible. */
  private termsAt(point: number[]): Float64Array | undefined {
    const { structural } = this.parameters;
    const structure = point.slice(0, structural).join();
    const filter = (equilibrium: Equilibrium): Float64Array | undefined => {
      this.latest = { structure, equilibrium };
      const terms = new LevelFilter(
        this.problem,
        this.states,
        equilibrium,
        stochasticTrendOf(point.slice(structural)),
      ).run();
      return this.record(point, sum(terms)) > -Infinity ? terms : undefined;
    };
    return structure === this.latest?.structure
      ? filter(this.latest.equilibrium)
      : this.withEquilibrium(point, filter);
  }

  maximise(start: readonly number[], { tolerance, held, until }: LocalSearch): Evaluation {
    const { axes } = this.parameters;
    return maximiseByBhhh((point) => this.termsAt(point), {
      start,
      steps: axes.map(({ step }, i) => (i === held ? 0 : step)),
      bounds: axes,
      // This method's tolerance is a gain in log-likelihood. A tenth of the simplex's gives about the same accuracy.
      tolerance: tolerance / 10,
      maxEvaluations: 40 * axes.length,
      until: until && (() => this.highest > -Infinity && until(this.evaluations[0])),
    });
  }

  polish(point: readonly number[]): void {
    this.maximise(point, { size: 0, tolerance: 0.02 });
  }
}
