import { dot, findRoot, locate, normalCdf, sum } from "@carryover/numerics";
import { type LevelFilter, normalise } from "./level-filter.ts";
import { studentCdf, studentDensity } from "./student.ts";

/** What all the prices say about the level in each period, given the parameters. */
export interface SmoothedLevel {
  /** Each period's term of the log-likelihood. The first has none. */
  terms: Float64Array;
  /** The exponential of the log level's mean. */
  level: Float64Array;
  /** The level that has this probability below it. */
  quantile(probability: number): Float64Array;
  /** From the second period: where the price fell in its forecast from the period before, as a standard normal. */
  surprises: number[];
}

/** The position among the edges that has a given probability before it. Mass is even within a cell. */
export function quantilePositions(law: Float64Array): (probability: number) => number {
  const before = new Float64Array(law.length);
  for (let cell = 1; cell < law.length; cell++) before[cell] = before[cell - 1] + law[cell - 1];
  return (probability) => {
    const cell = locate(before, probability);
    return cell + Math.min(1, (probability - before[cell]) / law[cell]);
  };
}

/** Beyond this many standard deviations, the filter's sums do not resolve a probability. */
const furthest = 6;

function normalScore(probability: number): number {
  const least = normalCdf(-furthest);
  const within = Math.max(least, Math.min(1 - least, probability));
  return findRoot((z) => normalCdf(z) - within, -furthest - 1, furthest + 1, 1e-9);
}

/** Filters forward, and then weighs each period's law by the likelihood of all later prices. */
export function smoothLevel(filter: LevelFilter): SmoothedLevel {
  const { grid, logPrices } = filter;
  const laws: Float64Array[] = [];
  const terms = filter.run((_, law) => laws.push(law.slice()));
  const surprises: number[] = [];
  let [ahead, spare] = [filter.byCell().fill(1), filter.byCell()];
  for (let t = laws.length - 1; t > 0; t--) {
    const [before, now, law] = [filter.slice(t - 1), filter.slice(t), laws[t - 1]];
    filter.carry(before, now, filter.steps(t, studentCdf), law, spare);
    surprises[t - 1] = normalScore(sum(spare));
    filter.carry(before, now, filter.steps(t, studentDensity), law, ahead, spare);
    [ahead, spare] = [spare, ahead];
    normalise(ahead);
    for (let i = 0; i < law.length; i++) law[i] *= ahead[i];
    normalise(law);
  }
  const centres = filter.byCell().map((_, i) => grid.relativeAt(i + 0.5));
  return {
    terms,
    level: logPrices.map((logPrice, t) => Math.exp(logPrice - dot(laws[t], centres))),
    quantile: (probability) =>
      logPrices.map((logPrice, t) =>
        Math.exp(logPrice - grid.relativeAt(quantilePositions(laws[t])(probability))),
      ),
    surprises,
  };
}
