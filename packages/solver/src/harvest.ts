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
  /** For a continuous harvest: its density, and the shortest distance over which that varies much. @internal */
  readonly continuous?: { density(y: number): number; scale: number };
  /** A Gauss rule of `count` nodes; for a discrete harvest, its own values. @internal */
  quadrature(count: number): Quadrature;
  /** @internal */
  draw(random: RandomStream, out: Float64Array): void;
}
