import { extent } from "@carryover/numerics";
import type { FitProblem, FittedModel } from "../problem/problem.ts";
import { type Evaluations, mergeEvaluations } from "./evaluations.ts";
import { type ParameterName, Parameters, parameterLabels } from "./parameters.ts";

export interface Estimate {
  value: number;
  /** The lower end of the 95% profile-likelihood interval. */
  lower: number;
  /** Its upper end. */
  upper: number;
  /** Whether the estimate is on a bound of the search. */
  atBound: boolean;
  /** Whether the interval ends at a bound of the search, on a side where the estimate is not. */
  reachesBound: boolean;
}

/** The maximum of the likelihood. */
export interface Maximum extends FittedModel {
  logLikelihood: number;
  /** Only what was estimated. */
  estimates: Partial<Record<ParameterName, Estimate>> & Record<"elasticity", Estimate>;
}

const reportOrder = Object.keys(parameterLabels);

/** The highest of everything that the searches found, and the intervals about it. */
export function maximumOf(problem: FitProblem, parts: readonly Evaluations[]): Maximum {
  const parameters = new Parameters(problem);
  const evaluations = mergeEvaluations(parameters, parts);
  const [{ point, value: logLikelihood }] = evaluations;
  const reported = evaluations.map((evaluation) => parameters.valuesAt(evaluation.point));
  const entries = parameters.axes.map(({ name, step, ...axis }, i): [ParameterName, Estimate] => {
    const [lower, upper] = extent(reported.map((values) => values[i]));
    const touches = (at: readonly number[], bound: number): boolean => Math.abs(at[i] - bound) < 0.05 * step;
    const bounds = [axis.lower, axis.upper];
    const atBound = bounds.some((bound) => touches(point, bound));
    // An exposure of zero is a real possibility, so an interval that reaches it is no sign of a flat likelihood.
    const reachesBound = (name === "exposure" ? [axis.upper] : bounds).some(
      (bound) => !touches(point, bound) && evaluations.some((evaluation) => touches(evaluation.point, bound)),
    );
    return [name, { value: reported[0][i], lower, upper, atBound, reachesBound }];
  });
  entries.sort(([a], [b]) => reportOrder.indexOf(a) - reportOrder.indexOf(b));
  return {
    logLikelihood,
    estimates: Object.fromEntries(entries) as Maximum["estimates"],
    scenario: parameters.scenarioAt(point),
    coefficients: point.slice(parameters.structural),
  };
}

/** The fits at the two ends of the elasticity's interval. */
export function elasticityEnds(problem: FitProblem, parts: readonly Evaluations[]): Maximum[] {
  const evaluations = mergeEvaluations(new Parameters(problem), parts).sort(
    (a, b) => a.point[0] - b.point[0],
  );
  return [evaluations[0], evaluations[evaluations.length - 1]].map((end) => maximumOf(problem, [[end]]));
}

/** Under a stochastic trend the cost is estimated as a share of the level. This puts it in the unit of prices. */
export function atLevel(estimates: Maximum["estimates"], level: number): Maximum["estimates"] {
  const { cost } = estimates;
  if (!cost) return estimates;
  return {
    ...estimates,
    cost: { ...cost, value: cost.value * level, lower: cost.lower * level, upper: cost.upper * level },
  };
}
