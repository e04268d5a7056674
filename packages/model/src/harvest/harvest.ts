import type { Quadrature, RandomStream } from "@carryover/numerics";

/** The distribution of the iid part of output. */
export interface Harvest {
  readonly mean: number;
  /** The smallest possible harvest. */
  readonly lower: number;
  /** The largest possible harvest. */
  readonly upper: number;
  /** P(harvest ≤ y). */
  cdf(y: number): number;
  /** @internal */
  readonly sd: number;
  /** @internal */
  readonly continuous?: {
    density(y: number): number;
    /** The shortest distance over which the density varies much. */
    scale: number;
    /** The probability that each end would gain for each standard deviation added to the truncation. */
    massAtEnd: number;
  };
  /** A Gauss rule of `count` nodes; for a discrete harvest, its own values. @internal */
  quadrature(count: number): Quadrature;
  /** @internal */
  draw(random: RandomStream, out: Float64Array): void;
}
