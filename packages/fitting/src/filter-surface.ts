import { sum } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { LevelFilter } from "./level-filter.ts";
import { maximiseByScoring } from "./scoring.ts";
import type { Peak } from "./simplex.ts";
import { type Ascent, Surface } from "./surface.ts";
import { walkOf } from "./trend.ts";

/** The surface of a stochastic trend. A filter costs as much as a solve, and is smooth, so all axes move together. */
export class FilterSurface extends Surface {
  private latest?: { structure: string; equilibrium: Equilibrium };

  private termsAt(point: number[]): Float64Array | undefined {
    const { structural } = this.parameters;
    const structure = point.slice(0, structural).join();
    const filter = (equilibrium: Equilibrium): Float64Array | undefined => {
      this.latest = { structure, equilibrium };
      const terms = new LevelFilter(
        this.problem,
        this.states,
        equilibrium,
        walkOf(point.slice(structural)),
      ).run();
      return this.record(point, sum(terms)) > -Infinity ? terms : undefined;
    };
    return structure === this.latest?.structure
      ? filter(this.latest.equilibrium)
      : this.withEconomy(point, filter);
  }

  climb(start: readonly number[], { tolerance, held, until }: Ascent): Peak {
    const { axes } = this.parameters;
    return maximiseByScoring((point) => this.termsAt(point), {
      start,
      steps: axes.map(({ step }, i) => (i === held ? 0 : step)),
      bounds: axes,
      // Scoring measures what is left to gain. This asks about as much of it as the tolerance does of a simplex.
      tolerance: tolerance / 10,
      maxEvaluations: 40 * axes.length,
      until: until && (() => this.highest > -Infinity && until(this.findings[0])),
    });
  }

  polish(point: readonly number[]): void {
    this.climb(point, { size: 0, tolerance: 0.02 });
  }
}
