import { nextFactor, plannedScale, type StorageModel, stockScale } from "@carryover/model";
import {
  extent,
  Interpolation,
  lagrangeScales,
  linearSpace,
  type Quadrature,
  scaledLagrangeWeights,
} from "@carryover/numerics";
import { stockRanges } from "../grids/stock-ranges.ts";
import { withPoints } from "../grids/storage-grid.ts";
import type { Solved } from "../solution.ts";
import { bendsUpTo } from "./cells.ts";
import type { Supplies } from "./supplies.ts";
import { type SupplyRange, supplyRangeOf } from "./supply-range.ts";

/** Points from `low` to `high`, evenly spaced up to `reach` and then ever wider. */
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

/** Chebyshev nodes, as many as give about five digits of a function that is singular at a plan of zero. */
function chebyshevNodes(least: number, most: number): Float64Array {
  const [middle, radius] = [(least + most) / 2, (most - least) / 2];
  const count = Math.max(2, Math.ceil(9.5 / Math.log((1.5 * middle) / radius)));
  return linearSpace(0.5, count - 0.5, count).map((k) => middle - radius * Math.cos((Math.PI * k) / count));
}

/**
 * The largest harvest that may be planned in a tabulated supply with some mean. One above that mean stands for a negative
 * stock. A little of that helps interpolation, so long as the worst harvest in the worst state still leaves enough.
 */
function largestPlan({ harvest, output, demand }: StorageModel, mean: number): number {
  const worstShare = harvest.lower / harvest.mean;
  const room = Math.max(0, worstShare * mean + extent(output)[0] - demand.lowerBound);
  return mean + Math.min(0.15 * mean, room / (2 * (1 - worstShare)));
}

/**
 * With a supply response, next period's supply is e^(−δ)·I + H·harvest, and the plan H differs with every stock I and
 * state. This grid gives expectations at any I and H by interpolation from a fixed set of supplies.
 *
 * An expectation depends on the supply's mean far more than on H, which only scales its risk. So there is a fine grid of
 * means, and a few Chebyshev nodes of H at each. A discrete harvest needs no such nodes: each of its values is placed on
 * the grid of means.
 */
export class SupplyResponseGrid {
  /** By node of H, and then by mean. */
  readonly supplies: Supplies;
  private readonly model: StorageModel;
  /** The season's factor on the harvest. */
  private readonly factor: number;
  /** The range that was asked for, and that with the margin which the grid adds. */
  readonly range: SupplyRange;
  private readonly covered: Omit<SupplyRange, "leastStock">;
  private readonly means: Float64Array;
  private readonly planNodes: Float64Array;
  private readonly planScales: Float64Array;
  /**
   * For each mean, a factor of at most 1 on its nodes of H. A small mean with a large plan would stand for a negative
   * stock, after which a poor harvest leaves nothing, and the huge price there would spoil the interpolation.
   */
  private readonly shrinkage: Float64Array;
  /** The harvests that are placed on the grid of means: the mean one, or all of a discrete one's. */
  private readonly harvests: Quadrature;
  // What `place` leaves: each of those harvests' supply, its weights on the nearest means, and each mean's on its nodes of H.
  private readonly points: Float64Array;
  private readonly onMeans: Interpolation;
  private readonly onPlans: Float64Array[];
  private readonly planWeights: Float64Array[];
  /** The slope of the last search for a plan, which starts the next. */
  private slope = -1;
  // What `average` leaves: E[M′·P′], and E[M′·P′·ε′].
  private price = Number.NaN;
  private revenue = Number.NaN;

  /** Under a discrete harvest, any `exactSupplies` join the grid of means, so that they are not interpolated. */
  constructor(model: StorageModel, season: number, range: SupplyRange, exactSupplies: number[] = []) {
    const { continuous, mean, lower, upper } = model.harvest;
    const { means, plans } = range;
    const factor = nextFactor(model, season);
    const margin = 0.01 * factor * mean;
    this.model = model;
    this.factor = factor;
    this.range = range;
    this.covered = {
      means: [means[0] - margin, means[1] + margin],
      plans: [0.99 * plans[0], 1.01 * plans[1]],
    };
    const [[low, high], [least, most]] = [this.covered.means, this.covered.plans];
    const reach = bendsUpTo(model, high);
    if (continuous) {
      this.means = meansBetween(low, high, reach, (factor * continuous.scale * (least + most)) / 10, 1 / 44);
      this.planNodes = chebyshevNodes(least, most);
      this.harvests = { nodes: Float64Array.of(mean), weights: Float64Array.of(1) };
    } else {
      const [from, to] = [low - factor * most * (mean - lower), high + factor * most * (upper - mean)];
      const even = meansBetween(from, to, reach, stockScale(model) / 200, 1 / 400);
      this.means = withPoints(model, even, exactSupplies);
      this.planNodes = new Float64Array(1);
      this.harvests = model.harvest.quadrature(0);
    }
    this.planScales = lagrangeScales(this.planNodes);
    this.shrinkage = this.means.map((total) =>
      continuous ? Math.max(0.05, Math.min(1, largestPlan(model, total) / (factor * mean * most))) : 1,
    );
    const count = this.means.length;
    const factors = new Float64Array(this.planNodes.length * count).map(
      (_, at) => factor * this.planNodes[Math.floor(at / count)] * this.shrinkage[at % count],
    );
    this.supplies = { carried: factors.map((scale, at) => this.means[at % count] - scale * mean), factors };
    this.points = new Float64Array(this.harvests.nodes.length);
    this.onMeans = new Interpolation(this.means, continuous ? 3 : 1, this.points.length);
    this.planWeights = [0, 1, 2, 3].map(() => new Float64Array(this.planNodes.length));
    this.onPlans = [...this.planWeights];
  }

  covers({ means, plans }: SupplyRange): boolean {
    const isInside = (inner: number[], outer: number[]): boolean =>
      inner[0] >= outer[0] && inner[1] <= outer[1];
    return isInside(means, this.covered.means) && isInside(plans, this.covered.plans);
  }

  /** Finds the interpolation weights of a stock and a plan. Beyond the grid, its nearest end stands in. */
  private place(stock: number, plan: number): void {
    const { points, harvests, means, shrinkage, planWeights, onPlans, factor } = this;
    const carried = this.model.survival * stock;
    for (let n = 0; n < points.length; n++)
      points[n] = Math.min(
        Math.max(means[0], carried + factor * plan * harvests.nodes[n]),
        means[means.length - 1],
      );
    this.onMeans.place(points);
    // The plan stops where the mean does. Otherwise a larger plan would only add risk, and could seem to raise revenue.
    const placed = (points[0] - carried) / (factor * harvests.nodes[0]);
    const least = this.covered.plans[0];
    const most = this.covered.plans[1];
    const first = this.onMeans.firsts[0];
    for (let j = 0; j < this.onMeans.width; j++) {
      const isAsBefore = j > 0 && shrinkage[first + j] === shrinkage[first + j - 1];
      onPlans[j] = isAsBefore ? onPlans[j - 1] : planWeights[j];
      if (isAsBefore) continue;
      const at = Math.max(least, Math.min(placed / shrinkage[first + j], most));
      scaledLagrangeWeights(this.planNodes, this.planScales, at, onPlans[j]);
    }
  }

  /** Visits the supplies that stand for a stock and a plan, with their weights. One may come more than once. */
  forEachSupply(stock: number, plan: number, visit: (supply: number, weight: number) => void): void {
    this.place(stock, plan);
    const { firsts, width } = this.onMeans;
    for (let k = 0; k < this.planNodes.length; k++) {
      for (const [n, chance] of this.harvests.weights.entries()) {
        for (let j = 0; j < width; j++)
          visit(
            k * this.means.length + firsts[n] + j,
            this.onPlans[j][k] * chance * this.onMeans.weight(n, j),
          );
      }
    }
  }

  /** Sets `price` and `revenue` to the means, as last placed, of the prices by supply from `origin` on and of the revenues `toRevenues` further. */
  private average(table: Float64Array, origin: number, toRevenues: number): void {
    const { harvests, onPlans, onMeans } = this;
    const { firsts, width } = onMeans;
    const count = this.means.length;
    let prices = 0;
    let revenues = 0;
    for (let n = 0; n < firsts.length; n++) {
      const size = harvests.nodes[n] / this.model.harvest.mean;
      for (let j = 0; j < width; j++) {
        const shares = onPlans[j];
        let price = 0;
        let revenue = 0;
        for (let k = 0, i = origin + firsts[n] + j; k < shares.length; k++, i += count) {
          price += shares[k] * table[i];
          revenue += shares[k] * table[i + toRevenues];
        }
        const weight = onMeans.weight(n, j) * harvests.weights[n];
        prices += weight * price;
        revenues += weight * size * revenue;
      }
    }
    this.price = prices;
    this.revenue = revenues;
  }

  /**
   * Solves the planting condition for one stock, by secant steps from a guess, and leaves the expected price under that
   * plan in `price`. More planting lowers revenue, so the root lies between any H and the plan that its revenue calls for.
   */
  private plan(
    table: Float64Array,
    origin: number,
    toRevenues: number,
    stock: number,
    guess: number,
  ): number {
    let plan = guess;
    let low = 0;
    let high = Infinity;
    let before = guess;
    let gapBefore = 0;
    let priceBefore = 0;
    for (let step = 0; step < 100; step++) {
      this.place(stock, plan);
      this.average(table, origin, toRevenues);
      const gap = plannedScale(this.model, this.revenue) - plan;
      if (step > 0) this.slope = Math.min(-1, (gap - gapBefore) / (plan - before));
      low = Math.max(low, plan + Math.min(gap, 0));
      high = Math.min(high, plan + Math.max(gap, 0));
      if (!(high - low > 1e-10)) break;
      // A secant step errs by about the product of the last two gaps, so a small one needs no check.
      if (step > 0 && Math.abs(gap * gapBefore) < 1e-11 && Math.abs(gap) < 0.1 * Math.abs(gapBefore)) {
        const change = -gap / this.slope;
        this.price += (change * (this.price - priceBefore)) / (plan - before);
        plan += change;
        break;
      }
      before = plan;
      gapBefore = gap;
      priceBefore = this.price;
      plan -= gap / this.slope;
      if (!(plan >= low && plan <= high) || plan === before || step % 5 === 4) plan = (low + high) / 2;
    }
    if (!(this.slope > -1e3)) this.slope = -1;
    return plan;
  }

  /**
   * Improves the guessed `plans` of some stocks in every state, and writes E[M′·P′] under them to `out`. A state's row
   * of `bySupply` holds the expected prices by supply, and then any that are weighted by the yield.
   */
  plant(bySupply: Float64Array, stocks: Float64Array, plans: Float64Array, out: Float64Array): void {
    const width = bySupply.length / (plans.length / stocks.length);
    const toRevenues = width - this.supplies.carried.length;
    for (let row = 0, at = 0; at < plans.length; row += width) {
      // Neighbouring plans move alike from one valuation to the next, which gives a good guess.
      for (let s = 0, move = 0; s < stocks.length; s++, at++) {
        const plan = this.plan(bySupply, row, toRevenues, stocks[s], Math.max(0, plans[at] + move));
        move = plan - plans[at];
        plans[at] = plan;
        out[at] = this.price;
      }
    }
  }
}

/** A grid that covers the plans of a solved season. There is none where nothing is planned. */
export function supplyGridFor(solved: Solved, season: number): SupplyResponseGrid | undefined {
  const { model, seasons } = solved;
  if (!seasons[season].plans) return undefined;
  const [leastStock] = stockRanges(solved, 1e-9)[season];
  return new SupplyResponseGrid(model, season, supplyRangeOf(model, season, seasons[season], leastStock));
}
