import { dot } from "@carryover/numerics";
import type { Structure } from "./economy.ts";
import { type FitProblem, fitRanges, type Setting } from "./problem.ts";
import { trendBasis } from "./trend.ts";

export type ParameterName =
  "price" | "elasticity" | "depreciation" | "cost" | "exposure" | "trend" | "bend1" | "bend2";

/** One coordinate of the search. Steps are even on it, so most are logarithms. */
export interface Axis {
  name: ParameterName;
  lower: number;
  upper: number;
  /** A step that changes the likelihood much. */
  step: number;
}

/** The least storage cost tried, a year. Without any, stocks have no bound and a solve has no end. */
const leastYearlyCost = 0.002;

/** A cost's axis is ln(cost + offset), which is near-linear among costs too small to matter. */
const costOffset = (problem: FitProblem): number => 0.008 / problem.periodsPerYear;

export const costCoordinate = (problem: FitProblem, cost: number): number =>
  Math.log(cost + costOffset(problem));

/** The coordinates that take a solve. */
export function structureAxes(problem: FitProblem): Axis[] {
  const { cv, periodsPerYear, depreciation, relativeCost, exposure } = problem;
  const costAxis = (name: ParameterName, other: Setting, most: number): Axis => ({
    name,
    lower: costCoordinate(problem, Math.max(0, leastYearlyCost / periodsPerYear - Number(other))),
    upper: costCoordinate(problem, most),
    step: 0.5,
  });
  // The model depends on λ through cv/λ, the price of one standard deviation of the harvest.
  const axes: Axis[] = [
    { name: "elasticity", lower: Math.log(cv / 50), upper: Math.log(cv * 40), step: 0.5 },
  ];
  if (depreciation === "estimate")
    axes.push(costAxis("depreciation", relativeCost, fitRanges.depreciation.max));
  if (relativeCost === "estimate") axes.push(costAxis("cost", depreciation, fitRanges.relativeCost.max));
  if (exposure === "estimate") axes.push({ name: "exposure", lower: 0, upper: 20 * cv, step: 2 * cv });
  return axes;
}

/** All the coordinates of a problem: those of the structure, then the coefficients of the log price level. */
export class Parameters {
  readonly axes: Axis[];
  /** How many axes belong to the structure. */
  readonly structural: number;
  /** The least-squares coefficients of log prices. */
  readonly regression: number[];
  private readonly problem: FitProblem;
  private readonly yearlyGrowth: number;

  constructor(problem: FitProblem) {
    const { prices, trend, periodsPerYear } = problem;
    const basis = trendBasis(trend, prices.length);
    const logPrices = Float64Array.from(prices, Math.log);
    const structure = structureAxes(problem);
    this.problem = problem;
    this.structural = structure.length;
    this.regression = basis.map((column) => dot(column, logPrices) / prices.length);
    this.yearlyGrowth = basis[1] ? periodsPerYear * (basis[1][1] - basis[1][0]) : 0;
    const names = ["price", "trend", "bend1", "bend2"] as const;
    const level = this.regression.map((centre, i) => {
      const reach = i === 0 ? Math.log(50) : 1.5;
      return { name: names[i], lower: centre - reach, upper: centre + reach, step: 0.1 };
    });
    this.axes = [...structure, ...level];
  }

  structureAt(point: readonly number[]): Structure {
    const { problem } = this;
    const at = (name: ParameterName): number => point[this.axes.findIndex((axis) => axis.name === name)];
    const cost = (setting: Setting, name: ParameterName): number =>
      setting === "estimate" ? Math.max(0, Math.exp(at(name)) - costOffset(problem)) : setting;
    return {
      elasticity: -Math.exp(point[0]),
      depreciation: cost(problem.depreciation, "depreciation"),
      relativeCost: cost(problem.relativeCost, "cost"),
      exposure: problem.exposure === "estimate" ? at("exposure") : problem.exposure,
    };
  }

  /** One value for each axis, as it is reported: the cost in the unit of prices, the trend in percent a year. */
  valuesAt(point: readonly number[]): number[] {
    const { elasticity, depreciation, relativeCost, exposure } = this.structureAt(point);
    const [logPrice, line, bend1, bend2] = point.slice(this.structural);
    const price = Math.exp(logPrice);
    const trend = 100 * this.yearlyGrowth * line;
    const values = {
      elasticity,
      depreciation,
      exposure,
      price,
      cost: relativeCost * price,
      trend,
      bend1,
      bend2,
    };
    return this.axes.map(({ name }) => values[name]);
  }
}
