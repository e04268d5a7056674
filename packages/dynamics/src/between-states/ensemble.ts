import {
  type ActivityProcess,
  forEachNeighbour,
  nextActivity,
  type RateProcess,
  statesByRate,
} from "@carryover/discretization";
import { availabilityFrom, priceOf } from "@carryover/model";
import { addMultiple, locate, type RandomStream } from "@carryover/numerics";
import type { PriceGrid } from "@carryover/solver";

export interface EnsembleStart {
  /** The gross annual rate, and economic activity. */
  rate: number;
  activity: number;
  /** The quantile function of the log price, which need not be known for certain. */
  logPriceQuantile(probability: number): number;
}

/** Paths come in bundles that share a path of the rate, and so one interpolation of the price rule. */
const bundleSize = 100;

const interpolated = (values: Float64Array, cell: number, share: number): number =>
  values[cell] + share * (values[cell + 1] - values[cell]);

/**
 * Many paths that go on from an observed rate. The rate follows its AR(1) itself, and not the chain that stands for it,
 * so it can start anywhere and be shifted by any amount. As in `replay`, the inverse of the price rule is interpolated
 * between the chain's states, and the model must have one season, no supply response and no floor.
 */
export class Ensemble {
  /** By path, in the current period. */
  readonly logPrices: Float64Array;
  readonly stocks: Float64Array;
  private readonly harvests: Float64Array;
  /** By bundle. The rates are before any shift. */
  private readonly rates: Float64Array;
  private readonly activities: Float64Array;
  private readonly innovations: Float64Array;
  /** By edge of the grid, at the rate and activity of the bundle in hand. */
  private readonly availability: Float64Array;
  private readonly grid: PriceGrid;
  private readonly processes: { rate: RateProcess; activity: ActivityProcess };
  private readonly states: ReturnType<typeof statesByRate>;

  /** `count` is a multiple of 100. The paths start from evenly spaced quantiles of the price. */
  constructor(grid: PriceGrid, processes: Ensemble["processes"], start: EnsembleStart, count: number) {
    const { model } = grid.equilibrium;
    const bundles = count / bundleSize;
    this.grid = grid;
    this.processes = processes;
    this.states = statesByRate(model.rates, model.rate);
    [this.logPrices, this.stocks, this.harvests] = [0, 1, 2].map(() => new Float64Array(count));
    this.rates = new Float64Array(bundles).fill(start.rate);
    this.activities = new Float64Array(bundles).fill(start.activity);
    this.innovations = new Float64Array(bundles);
    this.availability = new Float64Array(grid.cells + 1);
    this.interpolateRule(start.rate, start.activity);
    for (let path = 0; path < count; path++) {
      // Each bundle spans the whole distribution, from the highest price down.
      const rank = (path % bundleSize) * bundles + Math.floor(path / bundleSize);
      this.logPrices[path] = start.logPriceQuantile(1 - (rank + 0.5) / count);
      const position = grid.positionOf(this.logPrices[path]);
      const cell = Math.min(grid.cells - 1, Math.floor(position));
      this.stocks[path] = this.stockAt(cell, position - cell);
    }
  }

  /**
   * Moves every path on by a period. `shift` is added to the gross rate of this period alone, and changes no draw.
   * Storers do not foresee it: they see the rate, and expect it to return to its mean as ever.
   */
  advance(random: RandomStream, shift = 0): void {
    const { grid, availability, logPrices, stocks, harvests, rates, activities, innovations } = this;
    const { model } = grid.equilibrium;
    const { mean, persistence, sd } = this.processes.rate;
    model.harvest.draw(random, harvests);
    random.normals(innovations);
    for (let bundle = 0, path = 0; bundle < rates.length; bundle++) {
      const surprise = sd * Math.sqrt(1 - persistence * persistence) * innovations[bundle];
      rates[bundle] = mean + persistence * (rates[bundle] - mean) + surprise;
      activities[bundle] = nextActivity(
        this.processes.activity,
        activities[bundle],
        rates[bundle] + shift - mean,
      );
      this.interpolateRule(rates[bundle] + shift, activities[bundle]);
      const extraDemand = model.exposure * activities[bundle];
      for (const end = path + bundleSize; path < end; path++) {
        const supply = availabilityFrom(model, stocks[path], harvests[path] - extraDemand);
        const cell = locate(availability, supply, 0, grid.cells - 1);
        // Above the grid's highest price the rule goes on in a line. Below its lowest the surplus is thrown away.
        const share = Math.min(
          1,
          (supply - availability[cell]) / (availability[cell + 1] - availability[cell]),
        );
        stocks[path] = this.stockAt(cell, share);
        logPrices[path] = Math.log(priceOf(model, interpolated(grid.consumption, cell, share)));
      }
    }
  }

  private interpolateRule(rate: number, activity: number): void {
    this.availability.fill(0);
    forEachNeighbour(this.states, [rate, activity], (state, weight) =>
      addMultiple(this.availability, weight, this.grid.availability(state)),
    );
  }

  private stockAt(cell: number, share: number): number {
    const consumption = interpolated(this.grid.consumption, cell, share);
    return Math.max(0, interpolated(this.availability, cell, share) - consumption);
  }
}
