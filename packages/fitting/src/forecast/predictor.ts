import { forEachNeighbour, statesByRate } from "@carryover/discretization";
import { addMultiple, antithetic, locate, randomStream } from "@carryover/numerics";
import { chainOf, economySolver } from "../economy.ts";
import { LevelFilter } from "../level-filter.ts";
import { quantilePositions } from "../level-smoother.ts";
import type { Maximum } from "../maximum.ts";
import { activityStep, observedStates } from "../observed-states.ts";
import { PriceGrid } from "../price-grid.ts";
import { type FitProblem, truncation } from "../problem.ts";
import { drawStudents } from "../student.ts";
import { type LevelWalk, walkOf } from "../trend.ts";

/** The simulated paths in one period. The arrays are used again for the next. */
export interface Prospect {
  /** Periods after the origin. */
  ahead: number;
  /** By path: the change since the origin in ln(price/level), which harvests and rates have made. */
  moves: Float64Array;
  /** By path: the change in the log level, but for the random part of this period's step; and that part. */
  drifts: Float64Array;
  steps: Float64Array;
  stockoutProbability: number;
  /** The mean gross rate. */
  rate: number;
}

/** Paths come in bundles that share a path of the rate, and so one interpolation of the price rule. */
const bundleSize = 100;

/** The spacing of ln(price/level) at which the price rule is tabulated. */
const spacing = 0.005;

/** A fitted model with a stochastic trend, which looks ahead from any period of its prices with what was known then. */
export class Predictor {
  readonly walk: LevelWalk;
  private readonly problem: FitProblem;
  private readonly filter: LevelFilter;
  private readonly laws: Float64Array[] = [];
  private readonly activity: Float64Array;
  private readonly levels: ReturnType<typeof statesByRate>;
  private readonly grid: PriceGrid;

  constructor(problem: FitProblem, { structure, coefficients }: Pick<Maximum, "structure" | "coefficients">) {
    const chain = chainOf(problem);
    const equilibrium = economySolver(problem, chain)(structure);
    const states = observedStates(problem, chain);
    this.problem = problem;
    this.walk = walkOf(coefficients);
    this.filter = new LevelFilter(problem, states, equilibrium, this.walk);
    this.filter.run((_, law) => this.laws.push(law.slice()));
    this.activity = states.activity;
    this.levels = statesByRate(chain, chain.rate as Float64Array);
    this.grid = new PriceGrid(equilibrium, spacing);
  }

  /** The quantile function of ln(level/price) in a period, given the prices up to it. */
  logLevelOverPrice(origin: number): (probability: number) => number {
    const position = quantilePositions(this.laws[origin]);
    return (probability) => -this.filter.grid.relativeAt(position(probability));
  }

  /** Fills `out` with availability by edge of the grid, between the chain's states. */
  private interpolate(rate: number, activity: number, out: Float64Array): void {
    out.fill(0);
    forEachNeighbour(this.levels, [rate, activity], (state, weight) =>
      addMultiple(out, weight, this.grid.availability(state)),
    );
  }

  /**
   * Simulates `count` paths, in whole bundles, from the period `origin`, which is yielded first. The paths start from evenly spaced quantiles of its
   * level. The draws do not depend on `shifts`, which are added to the rate in each later period. Storers never foresee
   * a shift: they see the rate, and expect it to return to its mean as ever.
   */
  *prospects(origin: number, count: number, shifts: readonly number[]): Generator<Prospect> {
    const { problem, grid, walk } = this;
    const { demand, survival, exposure } = grid.equilibrium.model;
    const { mean, persistence, sd } = problem.rate;
    const { consumption, cells } = grid;
    const random = antithetic(randomStream(1));
    const bundles = count / bundleSize;
    const byPath = (): Float64Array => new Float64Array(count);
    const [starts, stocks, harvests, moves, drifts, steps] = Array.from({ length: 6 }, byPath);
    const rates = new Float64Array(bundles).fill(problem.rates[origin]);
    const activities = new Float64Array(bundles).fill(this.activity[origin]);
    const innovations = new Float64Array(bundles);
    const availability = new Float64Array(cells + 1);
    const nextActivity = activityStep(problem);
    const between = (values: Float64Array, cell: number, share: number): number =>
      values[cell] + share * (values[cell + 1] - values[cell]);
    const stockAt = (cell: number, share: number): number =>
      Math.max(0, between(availability, cell, share) - between(consumption, cell, share));
    const prospect = (ahead: number, rate: number): Prospect => {
      const stockouts = stocks.reduce((total, stock) => total + (stock < 1e-9 ? 1 : 0), 0);
      return { ahead, moves, drifts, steps, stockoutProbability: stockouts / count, rate };
    };

    const quantile = this.logLevelOverPrice(origin);
    this.interpolate(rates[0], activities[0], availability);
    for (let path = 0; path < count; path++) {
      // Each bundle spans the whole law.
      const rank = (path % bundleSize) * bundles + Math.floor(path / bundleSize);
      starts[path] = -quantile((rank + 0.5) / count);
      const position = (grid.relativeAt(0) - starts[path]) / grid.spacing;
      const cell = Math.min(cells - 1, Math.floor(position));
      stocks[path] = stockAt(cell, position - cell);
    }
    yield prospect(0, rates[0]);

    for (const [before, shift] of shifts.entries()) {
      addMultiple(drifts, 1, steps);
      drawStudents(random, steps);
      random.normals(harvests, truncation);
      random.normals(innovations);
      for (let bundle = 0, path = 0; bundle < bundles; bundle++) {
        const surprise = sd * Math.sqrt(1 - persistence * persistence) * innovations[bundle];
        rates[bundle] = mean + persistence * (rates[bundle] - mean) + surprise;
        activities[bundle] = nextActivity(activities[bundle], rates[bundle] + shift);
        this.interpolate(rates[bundle] + shift, activities[bundle], availability);
        const output = 1 - exposure * activities[bundle];
        for (const end = path + bundleSize; path < end; path++) {
          const supply = survival * stocks[path] + output + problem.cv * harvests[path];
          const cell = locate(availability, supply, 0, cells - 1);
          // Above the grid's highest price the rule goes on in a line. Below its lowest the surplus is thrown away.
          const share = Math.min(
            1,
            (supply - availability[cell]) / (availability[cell + 1] - availability[cell]),
          );
          stocks[path] = stockAt(cell, share);
          moves[path] = Math.log(demand.price(between(consumption, cell, share))) - starts[path];
          drifts[path] += walk.drift;
          steps[path] *= walk.scale;
        }
      }
      yield prospect(before + 1, mean + persistence ** (before + 1) * (problem.rates[origin] - mean) + shift);
    }
  }
}
