import type { Equilibrium } from "@carryover/solver";
import { profileDrop } from "./findings.ts";
import { Likelihood } from "./likelihood.ts";
import { maximise, type Peak } from "./simplex.ts";
import { type Ascent, Surface } from "./surface.ts";

/** A solved structure, at the price level and trend that suit it best. */
export interface Economy extends Peak {
  equilibrium: Equilibrium;
}

/** The shifts of the log price level that are tried before a climb, since each jump leaves a local peak. */
const levelShifts = [0, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7].flatMap((size) =>
  size ? [-size, size] : [0],
);

/**
 * The surface of a trend that is a function of time. A solve costs hundreds of evaluations at other price levels, so
 * the search is nested: the level and trend are concentrated out of each structure.
 */
export class NestedSurface extends Surface {
  /** The economies within `profileDrop` of the highest value. */
  plausible: Economy[] = [];
  private readonly likelihood = new Likelihood(this.problem, this.states);

  /**
   * Maximises over the price level and trend from `start`, but for the axis `held`. It spares its last touches
   * where the result is far short of `toBeat`.
   */
  climbLevel(equilibrium: Equilibrium, start: readonly number[], held?: number, toBeat = -Infinity): Peak {
    const { axes, structural } = this.parameters;
    const objective = (point: number[]): number =>
      this.record(point, this.likelihood.evaluate(equilibrium, point.slice(structural)));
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
    return this.withEconomy(point, (equilibrium) => {
      const economy = { ...this.climbLevel(equilibrium, point, undefined, toBeat), equilibrium };
      this.plausible = [...this.plausible, economy].filter(
        ({ value }) => value >= this.highest - profileDrop,
      );
      return economy;
    });
  }

  /** A second climb, with a small simplex built the other way round. */
  polish(point: readonly number[]): void {
    this.climb(point, { size: -0.4, tolerance: 0.1 });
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
