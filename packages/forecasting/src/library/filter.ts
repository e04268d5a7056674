import { studentDensity, sum, toeplitzProduct, toeplitzWidth } from "@carryover/numerics";
import type { Predictors } from "../predictors.ts";
import { storageLibrary } from "./library.ts";
import { cellWidth } from "./price-chain.ts";

/** s: the scales of the level's quarterly steps. A member of the library is a model with one of these. */
export const stepScales = Array.from({ length: 7 }, (_, i) => 0.02 * 1.5 ** i);

/** Arrays by cell and scale are row-major, with this many columns. The last is unused. */
export const scaleColumns = toeplitzWidth;

/** The share of the latest monthly change that carries on, as an effect of averaging. */
export const carriedMomentum = 0.3;

/** m: how much larger the level's steps are just now than usual. */
export const turbulence = ({ recentVolatility, longVolatility }: Predictors): number =>
  Math.exp(0.6 * (recentVolatility - longVolatility));

/** A member's score C keeps this share of itself each quarter, and its weight is proportional to exp(`tempering`·C). */
const [memory, tempering] = [0.99, 0.4];

/**
 * Follows every member of the library through a series, a quarter at a time. The price is a level, which is a random walk
 * in logarithms, times the model's own price, so u = ln(price/level) is hidden. Its distribution w is carried forward by
 *
 *     w′(u′) ∝ Σ w(u) · H(u, u′) · t₄((Δp − 0.3·r − (u′ − u))/σ)/σ,    σ = s·m
 *
 * and the mass of the right side is the member's likelihood of the new price.
 */
export class LibraryFilter {
  private readonly library = storageLibrary();
  /** By cell and scale: w. */
  private readonly laws = new Float64Array(this.library.transition.rows * scaleColumns);
  /** By model and scale: C. */
  private readonly scores = new Float64Array(this.library.chains.length * stepScales.length);
  private readonly stepDensities = new Float64Array((2 * this.library.reach + 1) * scaleColumns);
  /** The index of the last month that was taken in. */
  private month: number;

  /** Starts from each model's stationary law in the month with this index. */
  constructor(firstMonth: number) {
    this.month = firstMonth;
    const stationary = this.library.chains.flatMap((chain) => [...chain.stationary]);
    for (const [cell, mass] of stationary.entries())
      this.laws.fill(mass, cell * scaleColumns, cell * scaleColumns + stepScales.length);
  }

  /** Takes in every third month of a series that it has not yet seen. */
  advance(months: readonly Predictors[]): this {
    for (; this.month + 3 < months.length; this.month += 3)
      this.update(months[this.month], months[this.month + 3]);
    return this;
  }

  private update(before: Predictors, after: Predictors): void {
    const { laws, scores, stepDensities } = this;
    const { transition, offsets, reach } = this.library;
    const surprise = after.logPrice - before.logPrice - carriedMomentum * before.momentum;
    for (let scale = 0; scale < stepScales.length; scale++) {
      const sigma = stepScales[scale] * turbulence(before);
      for (let rise = -reach; rise <= reach; rise++)
        stepDensities[(reach + rise) * scaleColumns + scale] =
          studentDensity((surprise - rise * cellWidth) / sigma) / sigma;
    }
    toeplitzProduct(transition, stepDensities, laws, laws);
    for (let member = 0; member < scores.length; member++) {
      const model = Math.floor(member / stepScales.length);
      const first = offsets[model] * scaleColumns + (member % stepScales.length);
      const end = offsets[model + 1] * scaleColumns;
      let likelihood = 0;
      for (let at = first; at < end; at += scaleColumns) likelihood += laws[at];
      const factor = 1 / likelihood;
      for (let at = first; at < end; at += scaleColumns) laws[at] *= factor;
      scores[member] = memory * scores[member] + Math.log(likelihood);
    }
  }

  /** By cell and scale: the member's weight times its w. They sum to one. */
  masses(): Float64Array {
    const { laws, scores } = this;
    const { offsets } = this.library;
    const best = Math.max(...scores);
    const weights = scores.map((score) => Math.exp(tempering * (score - best)));
    const [total, masses] = [sum(weights), new Float64Array(laws.length)];
    for (let member = 0; member < scores.length; member++) {
      const model = Math.floor(member / stepScales.length);
      const first = offsets[model] * scaleColumns + (member % stepScales.length);
      const end = offsets[model + 1] * scaleColumns;
      const weight = weights[member] / total;
      for (let at = first; at < end; at += scaleColumns) masses[at] = weight * laws[at];
    }
    return masses;
  }
}
