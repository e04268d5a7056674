import { stationaryLaw } from "@carryover/discretization";
import { nextFactor, type StorageModel, stockScale } from "@carryover/model";
import { Interpolation, lagrangeWeights, linearSpace, type Quadrature } from "@carryover/numerics";
import type { SeasonSolution } from "../solution.ts";
import { bendsUpTo, type Supplies } from "./supplies.ts";

/** What supplyGrid must cover: the mean of next period's supply, and the plans of the stocks that matter. */
export interface SupplyRange {
  means: [number, number];
  plans: [number, number];
}

/** The range of a season's plans. Stocks below `leastStock` are never held. */
export function supplyRangeOf(
  model: StorageModel,
  season: number,
  { grid, plans }: Omit<SeasonSolution, "values">,
  leastStock = 0,
): SupplyRange {
  const size = nextFactor(model, season) * model.harvest.mean;
  const top = model.survival * grid[grid.length - 1];
  if (!plans) return { means: [0.6 * size, top + 1.2 * size], plans: [0.85, 1.05] };
  let [lowest, highest, least, most] = [Infinity, 0, Infinity, 0];
  for (const [state, mass] of stationaryLaw(model.rates).entries()) {
    for (let s = 0; s < grid.length; s++) {
      const plan = plans[state * grid.length + s];
      lowest = Math.min(lowest, model.survival * grid[s] + size * plan);
      if (grid[s + 1] < leastStock) continue;
      highest = Math.max(highest, model.survival * grid[s] + size * plan);
      if (mass > 1e-9) [least, most] = [Math.min(least, plan), Math.max(most, plan)];
    }
  }
  most = Math.max(most, 1e-3);
  return { means: [lowest, highest], plans: [Math.max(least, 0.3 * most), most] };
}

/** Evenly spaced up to `reach`, and then ever wider. */
function meansBetween(
  low: number,
  high: number,
  reach: number,
  spacing: number,
  growth: number,
): Float64Array {
  const even = Math.max(spacing, (Math.min(reach, high) - low) / 3000);
  const means = [low];
  for (let mean = low; mean < high || means.length < 4; means.push(mean))
    mean += even + growth * Math.max(0, mean - reach);
  return Float64Array.from(means);
}

/** Chebyshev's levels, as many as give about five digits of a function that is singular at a plan of zero. */
function levelsBetween(least: number, most: number, more: number): Float64Array {
  const [middle, radius] = [(least + most) / 2, (most - least) / 2];
  const count = Math.max(2, Math.ceil(9.5 / Math.log((1.5 * middle) / radius))) + more;
  return linearSpace(0.5, count - 0.5, count).map((k) => middle - radius * Math.cos((Math.PI * k) / count));
}

/**
 * Next period's supply, e^(−δ)·I + H·harvest, for any stock I and plan H, as weights on a fixed set of supplies. An
 * expectation depends on the supply's mean far more than on H, which only scales its risk. So there is a fine grid of
 * means, at a few levels of H. A discrete harvest needs no levels: each of its values falls on the grid of means.
 */
export class SupplyResponseGrid {
  readonly supplies: Supplies;
  private readonly model: StorageModel;
  private readonly factor: number;
  private readonly covered: SupplyRange;
  private readonly means: Float64Array;
  private readonly levels: Float64Array;
  /** The harvests that are placed on the grid of means: the mean one, or all of a discrete one's. */
  private readonly harvests: Quadrature;
  private readonly points: Float64Array;
  private readonly places: Interpolation;
  private readonly levelWeights: Float64Array;
  /** The slope of the last search for a plan, which starts the next. */
  private slope = -1;

  constructor(model: StorageModel, season: number, { means, plans }: SupplyRange, fineness = 1) {
    const { continuous, mean, lower, upper } = model.harvest;
    const factor = nextFactor(model, season);
    const margin = 0.01 * factor * mean;
    this.model = model;
    this.factor = factor;
    this.covered = {
      means: [means[0] - margin, means[1] + margin],
      plans: [0.99 * plans[0], 1.01 * plans[1]],
    };
    const [[low, high], [least, most]] = [this.covered.means, this.covered.plans];
    const reach = bendsUpTo(model, high);
    if (continuous) {
      const spacing = (factor * continuous.scale * (least + most)) / 10;
      this.means = meansBetween(low, high, reach, spacing / fineness, 1 / (44 * fineness));
      this.levels = levelsBetween(least, most, Math.ceil(fineness - 1));
      this.harvests = { nodes: Float64Array.of(mean), weights: Float64Array.of(1) };
    } else {
      const [from, to] = [low - factor * most * (mean - lower), high + factor * most * (upper - mean)];
      this.means = meansBetween(from, to, reach, stockScale(model) / 200, 1 / 400);
      this.levels = new Float64Array(1);
      this.harvests = model.harvest.quadrature(0);
    }
    const factors = Array.from(this.levels, (level) => factor * level);
    const carried = factors.flatMap((scale) => Array.from(this.means, (total) => total - scale * mean));
    this.supplies = { carried: Float64Array.from(carried), factors };
    this.points = new Float64Array(this.harvests.nodes.length);
    this.places = new Interpolation(this.means, continuous ? 3 : 1, this.points.length);
    this.levelWeights = new Float64Array(this.levels.length);
  }

  covers({ means, plans }: SupplyRange): boolean {
    const isInside = (inner: number[], outer: number[]): boolean =>
      inner[0] >= outer[0] && inner[1] <= outer[1];
    return isInside(means, this.covered.means) && isInside(plans, this.covered.plans);
  }

  private place(stock: number, plan: number): void {
    const { points, harvests, covered } = this;
    for (let n = 0; n < points.length; n++)
      points[n] = Math.max(
        this.means[0],
        this.model.survival * stock + this.factor * plan * harvests.nodes[n],
      );
    this.places.place(points);
    const level = Math.max(covered.plans[0], Math.min(plan, covered.plans[1]));
    lagrangeWeights(this.levels, 0, level, this.levelWeights);
  }

  /** Visits the supplies that stand for a stock and a plan, with their weights. One may come more than once. */
  forEachSupply(stock: number, plan: number, visit: (supply: number, weight: number) => void): void {
    this.place(stock, plan);
    const { firsts, weights } = this.places;
    for (const [k, share] of this.levelWeights.entries()) {
      for (const [n, chance] of this.harvests.weights.entries()) {
        for (let j = 0; j < 4; j++)
          visit(k * this.means.length + firsts[n] + j, share * chance * weights[4 * n + j]);
      }
    }
  }

  /** The mean of a row of values by supply, as last placed. With `byYield`, each harvest counts by its size. */
  private mean(table: Float64Array, origin: number, byYield: boolean): number {
    const { levelWeights, harvests } = this;
    const { firsts, weights: w } = this.places;
    let total = 0;
    for (let n = 0, at = 0; n < firsts.length; n++, at += 4) {
      let part = 0;
      for (let k = 0, i = origin + firsts[n]; k < levelWeights.length; k++, i += this.means.length) {
        part +=
          levelWeights[k] *
          (w[at] * table[i] + w[at + 1] * table[i + 1] + w[at + 2] * table[i + 2] + w[at + 3] * table[i + 3]);
      }
      total += part * harvests.weights[n] * (byYield ? harvests.nodes[n] / this.model.harvest.mean : 1);
    }
    return total;
  }

  /**
   * Solves H = (E[M·P·ε]/(M̄·P̄))^η for one stock, from a guess. E[M·P·ε] by supply starts at `origin` in `table`. More
   * planting lowers it, so the root lies between any H and the right side at that H.
   */
  plan(table: Float64Array, origin: number, stock: number, guess: number): number {
    const { supplyElasticity, usualRevenue } = this.model;
    let plan = guess;
    let low = 0;
    let high = Infinity;
    let before = guess;
    let gapBefore = 0;
    for (let step = 0; step < 100; step++) {
      this.place(stock, plan);
      const revenue = this.mean(table, origin, true) / usualRevenue;
      const gap = (revenue > 0 ? Math.exp(supplyElasticity * Math.log(revenue)) : 0) - plan;
      if (step > 0) this.slope = Math.min(-1, (gap - gapBefore) / (plan - before));
      low = Math.max(low, plan + Math.min(gap, 0));
      high = Math.min(high, plan + Math.max(gap, 0));
      if (!(high - low > 1e-10)) break;
      before = plan;
      gapBefore = gap;
      plan -= gap / this.slope;
      if (!(plan >= low && plan <= high) || plan === before || step % 5 === 4) plan = (low + high) / 2;
    }
    if (!(this.slope > -1e3)) this.slope = -1;
    return plan;
  }

  /** E[M·P] under the last plan, given it by supply from `origin` on. */
  underPlan(table: Float64Array, origin: number): number {
    return this.mean(table, origin, false);
  }
}
