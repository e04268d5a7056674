import { findRoot, type SparseMatrix, slopeMatrix, timesVector } from "@carryover/numerics";
import { ConsumptionRule } from "./consumption-rule.ts";
import type { Preset } from "./equilibrium.ts";
import type { StorageModel } from "./model.ts";

/**
 * How knots are joined.
 * - `paper`: straight lines between the grid's own knots, as in Algorithm 1.
 * - `linear`: the same, with a knot placed exactly where the price meets its cap or zero.
 * - `cubic`: Hermite cubics, with those knots too.
 */
export type Joining = "paper" | "linear" | "cubic";

export function joiningFor({ harvest }: StorageModel, preset: Preset): Joining {
  if (preset === "paper") return "paper";
  return harvest.continuous ? "cubic" : "linear";
}

/** Knots that may be added to a state, to follow a price that falls to zero under demand that is never sated. */
const spareKnots = 32;

/** A run of one knot. */
const lone = { stock: new Float64Array(1), price: new Float64Array(1), slope: new Float64Array(1) };

/**
 * Step 3 of Algorithm 1. Stocks I are held at the price P that equals their value, e^(−δ)·E[M·f] − k, which happens
 * when availability is I + p⁻¹(P). Those pairs are the knots of the next consumption rule.
 */
export class EndogenousGrid {
  readonly rule: ConsumptionRule;
  private readonly model: StorageModel;
  private readonly grid: Float64Array;
  private readonly joining: Joining;
  private readonly differences?: SparseMatrix;
  /** The value of stocks in the state at hand, and its slope. */
  private readonly value: Float64Array;
  private readonly slope: Float64Array;
  private first = 0;
  private next = 0;

  constructor(model: StorageModel, grid: Float64Array, joining: Joining) {
    this.model = model;
    this.grid = grid;
    this.joining = joining;
    this.differences = joining === "cubic" ? slopeMatrix(grid) : undefined;
    this.rule = new ConsumptionRule(model, grid.length + (model.satiation < Infinity ? 2 : spareKnots + 2));
    this.value = new Float64Array(grid.length);
    this.slope = new Float64Array(grid.length);
  }

  /** Overwrites `rule` with the one implied by the values of stocks, laid out by state and then stock. */
  update(values: Float64Array): ConsumptionRule {
    for (let state = 0; state < this.model.rates.size; state++) {
      this.first = state * this.rule.stride;
      this.next = this.first;
      if (values[state * this.grid.length] <= 0) this.storeNothing(state);
      else {
        this.load(values, state * this.grid.length);
        this.placeKnots();
        this.joinKnots(state);
      }
    }
    return this.rule;
  }

  /** Where not even the first unit is worth storing, all is consumed up to satiation, which may be infinite. */
  private storeNothing(state: number): void {
    const { rule, first } = this;
    const { satiation } = this.model;
    rule.knots[first] = satiation;
    rule.coefficients.set([satiation, 0, 0, 0], 4 * first);
    rule.last[state] = first;
    rule.sated[state] = satiation;
  }

  /** True values fall as stocks rise. An extrapolated iterate is made to do so too. */
  private load(values: Float64Array, from: number): void {
    const { value, slope, differences } = this;
    value[0] = values[from];
    let least = value[0];
    for (let s = 1; s < value.length; s++) {
      const next = values[from + s];
      if (!(next > least)) least = next;
      value[s] = least;
    }
    if (differences) timesVector(differences, value, slope);
  }

  private placeKnots(): void {
    const { grid, value, slope, joining } = this;
    const { priceCap, satiation } = this.model;
    let s = 0;
    if (joining !== "paper" && value[0] > priceCap) {
      while (s < grid.length && value[s] >= priceCap) s++;
      if (s < grid.length) this.addCrossing(s, priceCap);
      else this.add(grid[s - 1], priceCap, 0);
    }
    const isUnbounded = satiation === Infinity;
    // Consumption grows without bound as the price nears zero, so keep successive prices within a factor of two.
    const ratio = isUnbounded && joining === "cubic" ? 0.5 : 0;
    for (let spare = spareKnots; s < grid.length; ) {
      if (s > 0 && isUnbounded && (value[s] <= 0 || joining === "cubic")) {
        const from = Math.min(value[s - 1], priceCap) / 2;
        for (let price = from; price > value[s] && spare > 0; price /= 2, spare--) this.addCrossing(s, price);
      }
      if (!(value[s] > 0)) {
        if (isUnbounded) return;
        if (joining === "paper") this.add(grid[s], 0, 0);
        else this.addCrossing(s, 0);
        return;
      }
      const from = s++;
      while (s < grid.length && value[s] > ratio * value[s - 1]) s++;
      this.addAll(grid, value, slope, from, s);
    }
  }

  /** Adds the knot between grid points s − 1 and s at which the value equals `price`. */
  private addCrossing(s: number, price: number): void {
    const { grid, value, slope } = this;
    const width = grid[s] - grid[s - 1];
    const rise = value[s] - value[s - 1];
    const [left, right] = this.differences ? [slope[s - 1] * width, slope[s] * width] : [rise, rise];
    const [square, cube] = [3 * rise - 2 * left - right, left + right - 2 * rise];
    const t = findRoot((u) => value[s - 1] + u * (left + u * (square + u * cube)) - price, 0, 1, 1e-14);
    this.add(grid[s - 1] + t * width, price, (left + t * (2 * square + 3 * t * cube)) / width);
  }

  private add(stock: number, price: number, valueSlope: number): void {
    [lone.stock[0], lone.price[0], lone.slope[0]] = [stock, price, valueSlope];
    this.addAll(lone.stock, lone.price, lone.slope, 0, 1);
  }

  /** Adds a knot at availability I + p⁻¹(price) for each stock I in a run. */
  private addAll(
    stocks: Float64Array,
    prices: Float64Array,
    valueSlopes: Float64Array,
    from: number,
    to: number,
  ): void {
    const { demand, priceCap } = this.model;
    const { knots, coefficients } = this.rule;
    const { first } = this;
    const isCubic = this.differences !== undefined;
    let { next } = this;
    for (let s = from; s < to; s++) {
      const price = prices[s];
      const consumption = price < priceCap ? demand.quantity(price) : demand.lowerBound;
      const availability = stocks[s] + consumption;
      const repeats = next > first && availability - knots[next - 1] < 1e-13 * Math.abs(availability);
      const knot = repeats ? next - 1 : next++;
      knots[knot] = availability;
      coefficients[4 * knot] = consumption;
      // dC/dx, from dC/dI = value′/p′ and x = I + C.
      const slope = valueSlopes[s];
      if (isCubic)
        coefficients[4 * knot + 1] = slope < 0 ? slope / (slope + demand.slope(consumption, price)) : 0;
    }
    this.next = next;
  }

  private joinKnots(state: number): void {
    const { knots, coefficients: c } = this.rule;
    const last = this.next - 1;
    const isCubic = this.differences !== undefined;
    for (let knot = this.first; knot < last; knot++) {
      const at = 4 * knot;
      const inverseWidth = 1 / (knots[knot + 1] - knots[knot]);
      const secant = (c[at + 4] - c[at]) * inverseWidth;
      if (!isCubic) {
        c[at + 1] = secant;
        continue;
      }
      // End slopes of at most three times the secant keep the cubic monotone (Fritsch and Carlson, 1980).
      const steepest = 3 * secant;
      const left = Math.min(c[at + 1], steepest);
      const right = Math.min(c[at + 5], steepest);
      c[at + 1] = left;
      c[at + 2] = (3 * secant - 2 * left - right) * inverseWidth;
      c[at + 3] = (left + right - 2 * secant) * inverseWidth * inverseWidth;
    }
    if (!isCubic) c[4 * last + 1] = last > this.first ? c[4 * last - 3] : 0;
    c[4 * last + 2] = 0;
    c[4 * last + 3] = 0;
    const room = this.model.satiation - c[4 * last];
    this.rule.last[state] = last;
    this.rule.sated[state] = room > 0 ? knots[last] + room / c[4 * last + 1] : knots[last];
  }
}
