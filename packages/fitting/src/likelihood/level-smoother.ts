import { dot, findRoot, normalCdf, studentCdf, studentDensity, sum } from "@carryover/numerics";
import { type LevelFilter, normalise, quantilePositions } from "./level-filter.ts";

/** What all the prices say about the price level in each period, given the parameters. */
export interface SmoothedLevel {
  /** Each period's term of the log-likelihood. The first has none. */
  terms: Float64Array;
  /** The exponential of the log level's mean. */
  level: Float64Array;
  /** By period: the quantile of the price level. */
  quantile(probability: number): Float64Array;
  /** From the second period: where the price fell in its forecast from the period before, as a standard normal. */
  surprises: number[];
}

/** Beyond this many standard deviations, the filter's sums do not resolve a probability. */
const furthest = 6;

/** The standard normal's quantile. */
function normalScore(probability: number): number {
  const least = normalCdf(-furthest);
  const within = Math.max(least, Math.min(1 - least, probability));
  return findRoot((z) => normalCdf(z) - within, -furthest - 1, furthest + 1, 1e-9);
}

/** Filters forward, and then weighs each period's distribution by the likelihood of all later prices. */
export function smoothLevel(filter: LevelFilter): SmoothedLevel {
  const { grid, logPrices } = filter;
  const laws: Float64Array[] = [];
  const terms = filter.run((_, law) => laws.push(law.slice()));
  const surprises: number[] = [];
  // By cell, `ahead` is proportional to the likelihood of the prices after period t.
  let [ahead, spare] = [filter.byCell().fill(1), filter.byCell()];
  for (let t = laws.length - 1; t > 0; t--) {
    const [before, now, law] = [filter.period(t - 1), filter.period(t), laws[t - 1]];
    // With the steps' distribution function in place of their density, the mass is the chance of a lower price.
    filter.propagate(before, now, filter.steps(t, studentCdf), law, spare);
    surprises[t - 1] = normalScore(sum(spare));
    filter.propagate(before, now, filter.steps(t, studentDensity), law, ahead, spare);
    [ahead, spare] = [spare, ahead];
    normalise(ahead);
    for (let i = 0; i < law.length; i++) law[i] *= ahead[i];
    normalise(law);
  }
  const centres = filter.byCell().map((_, i) => grid.logPriceAt(i + 0.5));
  return {
    terms,
    level: logPrices.map((logPrice, t) => Math.exp(logPrice - dot(laws[t], centres))),
    quantile: (probability) =>
      logPrices.map((logPrice, t) =>
        Math.exp(logPrice - grid.logPriceAt(quantilePositions(laws[t])(probability))),
      ),
    surprises,
  };
}
