import { extent } from "@carryover/numerics";
import type { Structure } from "./economy.ts";
import { type Findings, mergeFindings } from "./findings.ts";
import { type ParameterName, Parameters } from "./parameters.ts";
import type { FitProblem } from "./problem.ts";

export interface Estimate {
  value: number;
  /** The 95% profile-likelihood interval. */
  lower: number;
  upper: number;
  /** Whether the estimate is on a bound of the search. */
  atBound: boolean;
  /** Whether the interval ends at a bound of the search, on a side where the estimate is not. */
  reachesBound: boolean;
}

/** The maximum of the likelihood. */
export interface Maximum {
  logLikelihood: number;
  /** Only what was estimated. */
  estimates: Partial<Record<ParameterName, Estimate>> & Record<"elasticity", Estimate>;
  structure: Structure;
  /** Of the trend's basis, whose first is the log of the price level; or of a stochastic trend, as `walkOf` reads them. */
  coefficients: number[];
}

const reportOrder = [
  "price",
  "elasticity",
  "depreciation",
  "cost",
  "exposure",
  "trend",
  "step",
  "bend1",
  "bend2",
];

/** The highest of everything that the searches found, and the intervals about it. */
export function maximumOf(problem: FitProblem, parts: readonly Findings[]): Maximum {
  const parameters = new Parameters(problem);
  const findings = mergeFindings(parameters, parts);
  const [{ point, value: logLikelihood }] = findings;
  const reported = findings.map((finding) => parameters.valuesAt(finding.point));
  const entries = parameters.axes.map(({ name, step, ...axis }, i): [ParameterName, Estimate] => {
    const [lower, upper] = extent(reported.map((values) => values[i]));
    const touches = (at: readonly number[], bound: number): boolean => Math.abs(at[i] - bound) < 0.05 * step;
    const bounds = [axis.lower, axis.upper];
    const atBound = bounds.some((bound) => touches(point, bound));
    // An interval that takes in an exposure of zero is an answer, and not a want of one.
    const reachesBound = (name === "exposure" ? [axis.upper] : bounds).some(
      (bound) => !touches(point, bound) && findings.some((finding) => touches(finding.point, bound)),
    );
    return [name, { value: reported[0][i], lower, upper, atBound, reachesBound }];
  });
  entries.sort(([a], [b]) => reportOrder.indexOf(a) - reportOrder.indexOf(b));
  return {
    logLikelihood,
    estimates: Object.fromEntries(entries) as Maximum["estimates"],
    structure: parameters.structureAt(point),
    coefficients: point.slice(parameters.structural),
  };
}

/** The fits at the two ends of the elasticity's interval. */
export function elasticityEnds(problem: FitProblem, parts: readonly Findings[]): Maximum[] {
  const findings = mergeFindings(new Parameters(problem), parts).sort((a, b) => a.point[0] - b.point[0]);
  return [findings[0], findings[findings.length - 1]].map((end) => maximumOf(problem, [[end]]));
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
