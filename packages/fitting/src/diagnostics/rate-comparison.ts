import { standardDeviation } from "@carryover/numerics";
import { impliedHistory } from "../likelihood/history.ts";
import { type FitProblem, withConstantRate } from "../problem/problem.ts";
import type { Evaluations } from "../search/evaluations.ts";
import { maximumOf } from "../search/maximum.ts";
import { twoSided } from "./residuals.ts";

/** The model refitted with the rate constant at its mean. */
export interface ConstantRateComparison {
  logLikelihood: number;
  /** The log-likelihood with the moving rate, less this one. */
  gain: number;
  /** Vuong's (1989) test for models that are not nested, with Akaike's penalty for an estimated exposure. */
  z: number;
  pValue: number;
}

/** The log-likelihood of a problem whose rate moves, beside that of a constant rate. */
export function compareWithConstant(
  problem: FitProblem,
  [ownEvaluations, constantEvaluations]: Evaluations[][],
): { logLikelihood: number; constantRate: ConstantRateComparison } {
  const fitOf = (which: FitProblem, evaluations: Evaluations[]) => {
    const maximum = maximumOf(which, evaluations);
    return { logLikelihood: maximum.logLikelihood, terms: impliedHistory(which, maximum).terms };
  };
  const [own, constant] = [
    fitOf(problem, ownEvaluations),
    fitOf(withConstantRate(problem), constantEvaluations),
  ];
  const gain = own.logLikelihood - constant.logLikelihood;
  const spread =
    standardDeviation(own.terms.map((term, t) => term - constant.terms[t])) * Math.sqrt(own.terms.length);
  const z = spread > 0 ? (gain - (problem.free["activity.exposure"] ? 1 : 0)) / spread : 0;
  return {
    logLikelihood: own.logLikelihood,
    constantRate: { logLikelihood: constant.logLikelihood, gain, z, pValue: twoSided(z) },
  };
}
