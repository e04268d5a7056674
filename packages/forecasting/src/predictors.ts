import type { Sampling } from "@carryover/estimation";

/** What the monthly log real price p says of its own future, as of one month. */
export interface Predictors {
  logPrice: number;
  /** r: the latest change of a monthly mean. Averaging makes part of it carry on, so for month-end prices it is zero. */
  momentum: number;
  /** g: p less its mean, whose weights halve every 36 months. */
  gap: number;
  /** v₆ and v₆₀: the log of the mean absolute change, with weights that halve every 6 and 60 months. Zero is 4.5% a month. */
  recentVolatility: number;
  longVolatility: number;
}

/** A series' first months only start the means off. They enter no fit and no track record. */
export const warmUpMonths = 60;

/** Returns a function that takes in one more value, and gives the mean so far. */
function fadingMean(halfLife: number): (value: number) => number {
  const decay = 0.5 ** (1 / halfLife);
  let [total, weight] = [0, 0];
  return (value) => {
    total = decay * total + value;
    weight = decay * weight + 1;
    return total / weight;
  };
}

/** The floor keeps the logarithm finite where a price has stood still. */
const volatilityOf = (meanChange: number): number => Math.log(meanChange + 0.005) + 3;

/**
 * The variance of the change in a random walk's monthly mean over some months, as a share of that of its month-end value
 * (Working, 1960). It is one for monthly means, which need no converting.
 */
export const varianceShareOfMeans = (sampling: Sampling, months: number): number =>
  sampling === "last" ? 1 - 1 / (3 * months) : 1;

/** The predictors of every month, each from the real prices up to then. */
export function predictorsOf(prices: readonly number[], sampling: Sampling): Predictors[] {
  const [level, recent, long] = [36, 6, 60].map(fadingMean);
  // The coefficients were fitted to monthly means, so volatility is measured as theirs would be.
  const asMeans = Math.sqrt(varianceShareOfMeans(sampling, 1));
  return prices.map((price, t) => {
    const logPrice = Math.log(price);
    const change = t > 0 ? Math.log(price / prices[t - 1]) : 0;
    const size = asMeans * Math.abs(change);
    return {
      logPrice,
      momentum: sampling === "mean" ? change : 0,
      gap: logPrice - level(logPrice),
      recentVolatility: t > 0 ? volatilityOf(recent(size)) : 0,
      longVolatility: t > 0 ? volatilityOf(long(size)) : 0,
    };
  });
}

/** How many of the twelve nominal prices up to month t are the same as the month before. */
export const unchangedMonths = (nominal: readonly number[], t: number): number =>
  nominal
    .slice(Math.max(0, t - 12), t + 1)
    // Means of equal values can differ in the last bit.
    .filter((price, at, year) => Math.abs(price - year[at - 1]) <= 1e-12 * price).length;

/** With more unchanged months than this in a year, a price counts as administered. */
export const mostUnchangedMonths = 3;
