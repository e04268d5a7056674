import type { Findings } from "./findings.ts";
import { impliedHistory } from "./history.ts";
import { maximumOf } from "./maximum.ts";
import { type FitProblem, withConstantRate } from "./problem.ts";
import { twoSided } from "./residuals.ts";
import { standardDeviation } from "./sample-statistics.ts";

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
  [ownFindings, constantFindings]: Findings[][],
): { logLikelihood: number; constantRate: ConstantRateComparison } {
  const peakOf = (which: FitProblem, findings: Findings[]) => {
    const maximum = maximumOf(which, findings);
    return { logLikelihood: maximum.logLikelihood, terms: impliedHistory(which, maximum).terms };
  };
  const [own, constant] = [peakOf(problem, ownFindings), peakOf(withConstantRate(problem), constantFindings)];
  const gain = own.logLikelihood - constant.logLikelihood;
  const spread =
    standardDeviation(own.terms.map((term, t) => term - constant.terms[t])) * Math.sqrt(own.terms.length);
  const z = spread > 0 ? (gain - (problem.exposure === "estimate" ? 1 : 0)) / spread : 0;
  return {
    logLikelihood: own.logLikelihood,
    constantRate: { logLikelihood: constant.logLikelihood, gain, z, pValue: twoSided(z) },
  };
}
