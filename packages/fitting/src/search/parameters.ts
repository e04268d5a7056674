import { dot, extent, mean, standardDeviation } from "@carryover/numerics";
import { type Scenario, withValues } from "@carryover/scenario";
import type { FitProblem, FreeKey } from "../problem/problem.ts";
import { trendBasis } from "../problem/trend.ts";

export const parameterLabels = {
  price: "price level",
  elasticity: "elasticity λ",
  depreciation: "depreciation δ",
  cost: "storage cost k",
  exposure: "exposure α",
  trend: "trend",
  step: "scale of the level's steps",
  bend1: "trend's first bend",
  bend2: "trend's second bend",
};

export type ParameterName = keyof typeof parameterLabels;

/** One coordinate of the search. Most are logarithms, so that a step of one size matters about as much everywhere. */
export interface Axis {
  name: ParameterName;
  lower: number;
  upper: number;
  /** A step that changes the likelihood much. */
  step: number;
  /** The parameter at a coordinate. A cost is a share of the price level, and the trend is in percent a year. */
  valueAt(coordinate: number): number;
}

/** The axis of a free key. These are the structural parameters: a new value of one takes a new solve. */
export interface KeyAxis extends Axis {
  key: FreeKey;
  /** The coordinate at a share, from 0 to 1, of the range that starting points cover. */
  startAt(share: number): number;
  /** The end towards which an equilibrium is more likely to exist. */
  safeEnd: "lower" | "upper";
}

const geometric = (low: number, high: number, share: number): number => low * (high / low) ** share;

/** Starts cover cv/|λ| from 0.2 to 8, yearly costs from 1% to 40%, and α up to 4·cv. */
function keyAxes({ scenario: { harvest, periodsPerYear }, free }: FitProblem): KeyAxis[] {
  const { cv } = harvest;
  // A cost's coordinate is ln(cost + offset), which is near-linear among costs too small to matter.
  const offset = 0.008 / periodsPerYear;
  const costScale = {
    coordinateOf: (cost: number) => Math.log(cost + offset),
    valueAt: (coordinate: number) => Math.max(0, Math.exp(coordinate) - offset),
    start: (share: number) => geometric(0.01, 0.4, share) / periodsPerYear,
    step: 0.5,
  };
  const scales = {
    "demand.elasticity": {
      name: "elasticity",
      coordinateOf: (elasticity: number) => Math.log(-elasticity),
      valueAt: (coordinate: number) => -Math.exp(coordinate),
      start: (share: number) => -cv / geometric(0.2, 8, share),
      step: 0.5,
      safeEnd: "upper",
    },
    "storage.depreciation": { ...costScale, name: "depreciation", safeEnd: "upper" },
    "storage.cost": { ...costScale, name: "cost", safeEnd: "lower" },
    "activity.exposure": {
      name: "exposure",
      coordinateOf: Number,
      valueAt: Number,
      start: (share: number) => 4 * cv * share,
      step: 2 * cv,
      safeEnd: "lower",
    },
  } as const satisfies Record<FreeKey, object>;
  return (Object.keys(scales) as FreeKey[]).flatMap((key) => {
    const bounds = free[key];
    if (!bounds) return [];
    const { coordinateOf, start, ...axis } = scales[key];
    const [lower, upper] = extent(bounds.map((bound) => coordinateOf(bound)));
    const startAt = (share: number): number => Math.max(lower, Math.min(upper, coordinateOf(start(share))));
    return { ...axis, key, lower, upper, startAt };
  });
}

/** The axis of a coefficient of the trend. */
interface TrendAxis extends Axis {
  firstGuess: number;
}

/** The coefficients of the trend's basis, about their least-squares values. */
function basisAxes({ prices, trend, scenario }: FitProblem): TrendAxis[] {
  const basis = trendBasis(trend, prices.length);
  const logPrices = Float64Array.from(prices, Math.log);
  return basis.map((column, i) => {
    const firstGuess = dot(column, logPrices) / prices.length;
    const reach = i === 0 ? Math.log(50) : 1.5;
    const yearlyGrowth = scenario.periodsPerYear * (column[1] - column[0]);
    return {
      name: (["price", "trend", "bend1", "bend2"] as const)[i],
      lower: firstGuess - reach,
      upper: firstGuess + reach,
      step: 0.1,
      firstGuess,
      valueAt: [Math.exp, (coefficient: number) => 100 * yearlyGrowth * coefficient][i] ?? Number,
    };
  });
}

/** The scale of a stochastic trend's steps. The filter's work grows as the inverse square of a small one. */
const stepRange = { least: 0.01, most: 1 };

/** A stochastic trend's drift and the log of its scale, guessed from the changes of the log price. */
function randomWalkAxes({ prices, scenario }: FitProblem): TrendAxis[] {
  const changes = prices.slice(1).map((price, t) => Math.log(price / prices[t]));
  const [drift, spread] = [mean(changes), Math.max(2 * stepRange.least, standardDeviation(changes))];
  return [
    {
      name: "trend",
      lower: drift - spread,
      upper: drift + spread,
      step: (3 * spread) / Math.sqrt(changes.length),
      firstGuess: drift,
      valueAt: (perPeriod) => 100 * scenario.periodsPerYear * perPeriod,
    },
    {
      name: "step",
      lower: Math.log(stepRange.least),
      upper: Math.log(stepRange.most),
      step: 0.5,
      firstGuess: Math.log(Math.min(stepRange.most, spread / 2)),
      valueAt: Math.exp,
    },
  ];
}

/** The space that is searched. A point holds the coordinates of the free keys, and then the trend's coefficients. */
export class Parameters {
  readonly keyAxes: KeyAxis[];
  readonly trendAxes: TrendAxis[];
  readonly axes: Axis[];
  /** The number of free keys. */
  readonly structural: number;
  private readonly scenario: Scenario;

  constructor(problem: FitProblem) {
    this.keyAxes = keyAxes(problem);
    this.trendAxes = problem.trend === "stochastic" ? randomWalkAxes(problem) : basisAxes(problem);
    this.axes = [...this.keyAxes, ...this.trendAxes];
    this.structural = this.keyAxes.length;
    this.scenario = problem.scenario;
  }

  scenarioAt(point: readonly number[]): Scenario {
    const values = this.keyAxes.map(({ key, valueAt }, i) => [key, valueAt(point[i])]);
    return withValues(this.scenario, Object.fromEntries(values));
  }

  /**
   * One value for each axis, as it is reported. The cost is in the unit of prices, except under a stochastic trend: that
   * has no price level among its parameters, so the cost stays a share of the level.
   */
  valuesAt(point: readonly number[]): number[] {
    const level = this.trendAxes[0].name === "price" ? Math.exp(point[this.structural]) : 1;
    return this.axes.map(({ name, valueAt }, i) => valueAt(point[i]) * (name === "cost" ? level : 1));
  }
}
