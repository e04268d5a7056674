import { maximiseByBhhh } from "@carryover/fitting";
import { studentDistribution } from "@carryover/numerics";
import {
  mostUnchangedMonths,
  type Predictors,
  predictorsOf,
  unchangedMonths,
  warmUpMonths,
} from "../predictors.ts";
import { type Coefficients, type CoefficientTable, regress } from "./regression.ts";

/** Monthly means, in consecutive months from the month numbered `first`. */
export interface MonthlyPrices {
  first: number;
  prices: number[];
  /** Before deflating. */
  nominal: number[];
}

/** The number of December 1989. The coefficients know no later price, so a record from 1990 on is out of sample. */
export const lastFittedMonth = 1989 * 12 + 11;

const horizons = [1, 2, 3, 6, 12, 18, 24];

/** The natural size of a move in each coefficient. Those of size zero stay at zero. */
const steps = {
  regression: [0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 1],
  volatileWalk: [0, 0, 0.2, 0.2, 0.2, 0, 1],
};

function casesOf(
  { first, prices, nominal }: MonthlyPrices,
  months: number,
): { now: Predictors; outcome: number }[] {
  return predictorsOf(prices.slice(0, Math.max(0, lastFittedMonth - first + 1)), "mean").flatMap(
    (now, t, all) =>
      t < warmUpMonths || t + months >= all.length || unchangedMonths(nominal, t) > mostUnchangedMonths
        ? []
        : { now, outcome: all[t + months].logPrice },
  );
}

/** Fits each horizon by maximum likelihood, pooled over the series, on the outcomes up to `lastFittedMonth`. */
export function estimateCoefficients(
  series: readonly MonthlyPrices[],
  form: keyof typeof steps,
): CoefficientTable {
  return horizons.map((months) => {
    const cases = series.flatMap((one) => casesOf(one, months));
    function termsAt(point: number[]): Float64Array {
      const coefficients = point as unknown as Coefficients;
      const { logDensity } = studentDistribution(coefficients[6]);
      return new Float64Array(cases.length).map((_, at) => {
        const { centre, scale } = regress(coefficients, cases[at].now);
        return logDensity((cases[at].outcome - centre) / scale) - Math.log(scale);
      });
    }
    const { point } = maximiseByBhhh(termsAt, {
      start: [0, 0, Math.log(0.05 * Math.sqrt(months)), 0, 0, 0, 5],
      steps: steps[form],
      bounds: [...new Array(6).fill({ lower: -10, upper: 10 }), { lower: 2, upper: 100 }],
      tolerance: 1e-6,
      maxEvaluations: 2000,
    });
    return [months, point as unknown as Coefficients];
  });
}
