import { Ensemble } from "@carryover/dynamics";
import {
  type FitSpecification,
  type FittedModel,
  fitSolver,
  LevelFilter,
  type Observations,
  observedStates,
  type StochasticTrend,
  stochasticTrendOf,
} from "@carryover/fitting";
import { addMultiple, antithetic, drawStudents, randomStream } from "@carryover/numerics";
import { PriceGrid } from "@carryover/solver";
import { densityPaths, studentMixture } from "../densities.ts";
import type { Density } from "../forecaster.ts";

/** The simulated paths in one period. The arrays are used again for the next. */
export interface SimulatedPaths {
  /** Periods after the last observation. */
  ahead: number;
  /** By path: the change since the last observation in ln(price/level), which harvests and rates have made. */
  moves: Float64Array;
  /** By path: the change in the log price level, but for the random part of this period's step. */
  levelChanges: Float64Array;
  /** By path: that random part. */
  lastSteps: Float64Array;
  stockoutProbability: number;
  /** The expected gross annual rate. */
  rate: number;
}

/** What a fitted model expects after the last period of a history. */
export interface Prediction {
  /** The last real price. */
  price: number;
  trend: StochasticTrend;
  /** The quantile function of the price level in the last period. */
  levelQuantile(probability: number): number;
  /**
   * Simulates `count` paths, a multiple of 100, and yields them in the last observed period and then in one more for each
   * of `shifts`. A shift is added to that period's gross rate as a surprise, and changes no draw.
   */
  paths(count: number, shifts: readonly number[]): Generator<SimulatedPaths>;
  /** Of the log price, at each of the rising `horizons`. */
  densities(horizons: readonly number[]): Density[];
}

/** The spacing of ln(price/level) at which the price rule is tabulated for the paths. */
const spacing = 0.005;

/** A fitted model with a stochastic trend. It is solved once, and can then look ahead from any history. */
export class Predictor {
  private readonly specification: FitSpecification;
  private readonly trend: StochasticTrend;
  private readonly grid: PriceGrid;

  constructor(specification: FitSpecification, { scenario, coefficients }: FittedModel) {
    this.specification = specification;
    this.trend = stochasticTrendOf(coefficients);
    this.grid = new PriceGrid(fitSolver(specification).solve(scenario), spacing);
  }

  from({ prices, rates }: Observations): Prediction {
    const { specification, trend, grid } = this;
    const { rate, activity } = specification.scenario;
    const problem = { ...specification, prices, rates };
    const last = prices.length - 1;
    const states = observedStates(problem, grid.equilibrium.model.rates);
    const logPriceQuantile = new LevelFilter(problem, states, grid.equilibrium, trend).lastQuantiles();
    const start = { rate: rates[last], activity: states.activity[last], logPriceQuantile };

    function* paths(count: number, shifts: readonly number[]): Generator<SimulatedPaths> {
      const random = antithetic(randomStream(1));
      const ensemble = new Ensemble(grid, { rate, activity }, start, count);
      const first = ensemble.logPrices.slice();
      const [moves, levelChanges, lastSteps] = [0, 1, 2].map(() => new Float64Array(count));
      const now = (ahead: number, expectedRate: number): SimulatedPaths => {
        const stockouts = ensemble.stocks.reduce((total, stock) => total + (stock < 1e-9 ? 1 : 0), 0);
        return {
          ahead,
          moves,
          levelChanges,
          lastSteps,
          stockoutProbability: stockouts / count,
          rate: expectedRate,
        };
      };
      yield now(0, start.rate);
      for (const [before, shift] of shifts.entries()) {
        addMultiple(levelChanges, 1, lastSteps);
        drawStudents(random, lastSteps);
        ensemble.advance(random, shift);
        for (let path = 0; path < count; path++) {
          moves[path] = ensemble.logPrices[path] - first[path];
          levelChanges[path] += trend.drift;
          lastSteps[path] *= trend.scale;
        }
        yield now(
          before + 1,
          rate.mean + rate.persistence ** (before + 1) * (start.rate - rate.mean) + shift,
        );
      }
    }

    function densities(horizons: readonly number[]): Density[] {
      const [found, logPrice]: [Density[], number] = [[], Math.log(prices[last])];
      for (const { ahead, moves, levelChanges } of paths(
        densityPaths,
        new Array(Math.max(...horizons)).fill(0),
      )) {
        if (horizons.includes(ahead))
          found.push(
            studentMixture(
              moves.map((move, path) => logPrice + move + levelChanges[path]),
              trend.scale,
            ),
          );
      }
      return found;
    }

    // The higher the price level, the lower the price stands against it.
    const levelQuantile = (probability: number): number =>
      prices[last] / Math.exp(logPriceQuantile(1 - probability));
    return { price: prices[last], trend, levelQuantile, paths, densities };
  }
}
