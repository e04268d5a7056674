import type { Equilibrium } from "@carryover/solver";
import { stationaryDistribution } from "./stationary-distribution.ts";

/** The stationary distribution of the price, in bins of one round width. */
export interface Histogram {
  /** One more than there are bins. */
  edges: number[];
  /** The share of periods in each bin. A bin that starts at zero includes the periods of free disposal. */
  shares: number[];
  /** The share of periods beyond the last edge. */
  shareAbove: number;
}

const mostBins = 80;

/** The least of 1, 2, 2.5 or 5 times a power of ten that reaches `width`. */
function roundWidth(width: number): number {
  const unit = 10 ** Math.floor(Math.log10(width));
  return unit * ([1, 2, 2.5, 5].find((factor) => factor * unit >= width) ?? 10);
}

/** Covers the prices from the lowest 0.1% to the highest 1%: the right tail is too long to draw whole. */
export function priceHistogram(
  equilibrium: Equilibrium,
  { mean, cv }: { mean: number; cv: number },
): Histogram {
  const { priceCdf } = stationaryDistribution(equilibrium);
  // Rare spikes can make the standard deviation a thousand times the usual price.
  const stride = (Math.min(Math.max(cv, 0.005), 0.6) * (mean || 1)) / 2;
  /** A short walk from the mean is enough to frame a chart, and each step is a sum over all states. */
  const walk = (step: number, isFarEnough: (share: number) => boolean): number => {
    let price = mean + step;
    for (let i = 0; i < 40 && price > 0 && !isFarEnough(priceCdf(price)); i++) price += step;
    return Math.max(0, price);
  };
  const least = walk(-stride, (share) => share <= 0.001);
  const most = walk(stride, (share) => share >= 0.99);
  const width = roundWidth((most - least) / mostBins);
  const first = Math.floor(least / width);
  const edges = Array.from({ length: Math.ceil(most / width) - first + 1 }, (_, i) => (first + i) * width);
  const below = edges.map((edge) => (edge > 0 ? priceCdf(edge) : 0));
  return {
    edges,
    shares: below.slice(1).map((share, i) => Math.max(0, share - below[i])),
    shareAbove: 1 - below[below.length - 1],
  };
}
