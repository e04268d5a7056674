import { dot } from "@carryover/numerics";
import type { Structure } from "./economy.ts";
import { type FitProblem, fitRanges, type Setting } from "./problem.ts";
import { mean, standardDeviation } from "./sample-statistics.ts";
import { trendBasis } from "./trend.ts";

export type ParameterName =
  "price" | "elasticity" | "depreciation" | "cost" | "exposure" | "trend" | "step" | "bend1" | "bend2";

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
function structureAxes(problem: FitProblem): Axis[] {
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

/** The axes of the log price level, with a first guess on each, and the yearly growth for a unit of the axis `trend`. */
interface LevelAxes {
  axes: Axis[];
  guess: number[];
  yearlyGrowth: number;
}

/** The coefficients of the trend's basis, about their least-squares values. */
function basisAxes({ prices, trend, periodsPerYear }: FitProblem): LevelAxes {
  const basis = trendBasis(trend, prices.length);
  const logPrices = Float64Array.from(prices, Math.log);
  const guess = basis.map((column) => dot(column, logPrices) / prices.length);
  const names = ["price", "trend", "bend1", "bend2"] as const;
  const axes = guess.map((centre, i) => {
    const reach = i === 0 ? Math.log(50) : 1.5;
    return { name: names[i], lower: centre - reach, upper: centre + reach, step: 0.1 };
  });
  return { axes, guess, yearlyGrowth: basis[1] ? periodsPerYear * (basis[1][1] - basis[1][0]) : 0 };
}

/** The scale of a stochastic trend's steps. The filter's work grows as the inverse square of a small one. */
const stepRange = { least: 0.01, most: 1 };

/** The drift and the log of the scale, guessed from the changes of the log price. */
function walkAxes({ prices, periodsPerYear }: FitProblem): LevelAxes {
  const changes = prices.slice(1).map((price, t) => Math.log(price / prices[t]));
  const [drift, spread] = [mean(changes), Math.max(2 * stepRange.least, standardDeviation(changes))];
  const axes: Axis[] = [
    {
      name: "trend",
      lower: drift - spread,
      upper: drift + spread,
      step: (3 * spread) / Math.sqrt(changes.length),
    },
    { name: "step", lower: Math.log(stepRange.least), upper: Math.log(stepRange.most), step: 0.5 },
  ];
  return {
    axes,
    guess: [drift, Math.log(Math.min(stepRange.most, spread / 2))],
    yearlyGrowth: periodsPerYear,
  };
}

/** All the coordinates of a problem: those of the structure, then the coefficients of the log price level. */
export class Parameters {
  readonly axes: Axis[];
  /** How many axes belong to the structure. */
  readonly structural: number;
  /** Of the coefficients. */
  readonly firstGuess: number[];
  private readonly problem: FitProblem;
  private readonly yearlyGrowth: number;

  constructor(problem: FitProblem) {
    const structure = structureAxes(problem);
    const level = problem.trend === "stochastic" ? walkAxes(problem) : basisAxes(problem);
    this.problem = problem;
    this.structural = structure.length;
    this.firstGuess = level.guess;
    this.yearlyGrowth = level.yearlyGrowth;
    this.axes = [...structure, ...level.axes];
  }

  private coordinate(point: readonly number[], name: ParameterName): number {
    return point[this.axes.findIndex((axis) => axis.name === name)];
  }

  private costAt(coordinate: number): number {
    return Math.max(0, Math.exp(coordinate) - costOffset(this.problem));
  }

  structureAt(point: readonly number[]): Structure {
    const { problem } = this;
    const at = (name: ParameterName): number => this.coordinate(point, name);
    const cost = (setting: Setting, name: ParameterName): number =>
      setting === "estimate" ? this.costAt(at(name)) : setting;
    return {
      elasticity: -Math.exp(point[0]),
      depreciation: cost(problem.depreciation, "depreciation"),
      relativeCost: cost(problem.relativeCost, "cost"),
      exposure: problem.exposure === "estimate" ? at("exposure") : problem.exposure,
    };
  }

  /**
   * One value for each axis, as it is reported: the cost in the unit of prices, the trend in percent a year. A
   * stochastic trend has no price level among its parameters, so there the cost is a share of the level.
   */
  valuesAt(point: readonly number[]): number[] {
    return this.axes.map(({ name }, i) => {
      const at = point[i];
      if (name === "elasticity") return -Math.exp(at);
      if (name === "price" || name === "step") return Math.exp(at);
      if (name === "trend") return 100 * this.yearlyGrowth * at;
      if (name !== "cost" && name !== "depreciation") return at;
      const level = name === "cost" ? Math.exp(this.coordinate(point, "price") ?? 0) : 1;
      return this.costAt(at) * level;
    });
  }
}
