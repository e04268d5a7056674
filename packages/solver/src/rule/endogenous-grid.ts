import { hasSharpBends, type StorageModel } from "@carryover/model";
import { fillSlopes, slopeStencils } from "@carryover/numerics";
import type { Preset } from "../solution.ts";
import { ConsumptionRule, type Corner } from "./consumption-rule.ts";
import { ValueCurve } from "./value-curve.ts";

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
const spareKnots = ({ satiation, seasons }: StorageModel): number =>
  satiation < Infinity ? 0 : seasons.length > 1 ? 64 : 32;

/** Space for a curve of one point, so that a single knot can be added as a run of them is. */
const onePoint = new ValueCurve(new Float64Array(1), true);

/** Where a limit holds the stock still while the price falls, the price is a vertical line against the stock. */
const verticalSlope = -1e300;

/**
 * Step 3 of Algorithm 1. Stocks I are held at the price P that equals their value, e^(−δ)·E[M·f] − k, which happens
 * when availability is I + p⁻¹(P). Those pairs are the knots of the next consumption rule.
 */
export class EndogenousGrid {
  readonly rule: ConsumptionRule;
  private readonly model: StorageModel;
  private readonly joining: Joining;
  /** The rule is read only up to this availability, so it takes no spare knots beyond. */
  private readonly reach: number;
  private readonly differences?: Float64Array;
  /** The value of stocks in the state at hand. */
  private readonly curve: ValueCurve;
  /** The slope of consumption on reaching each of that state's knots. At a corner the slope on leaving differs. */
  private readonly arriving: Float64Array;
  /** Space for consumption, and for p′ there, at each point of a curve. */
  private readonly consumptions: Float64Array;
  private readonly demandSlopes: Float64Array;
  // While a state is at hand: its first knot, the next knot to write, and how many extra knots it may still take.
  private first = 0;
  private next = 0;
  private spare = 0;

  constructor(
    model: StorageModel,
    grid: Float64Array,
    joining: Joining,
    { states = model.rates.size, reach = Infinity } = {},
  ) {
    this.reach = reach;
    this.model = model;
    this.joining = joining;
    this.differences = joining === "cubic" ? slopeStencils(grid) : undefined;
    this.rule = new ConsumptionRule(
      model,
      grid.length + spareKnots(model) + (hasSharpBends(model) ? 10 : 2),
      states,
    );
    this.curve = new ValueCurve(grid, joining === "cubic");
    this.arriving = new Float64Array(this.rule.stride);
    this.consumptions = new Float64Array(grid.length);
    this.demandSlopes = new Float64Array(grid.length);
  }

  /** Overwrites `rule` with the one implied by the values of stocks, laid out by state and then stock from `from` on. */
  update(values: Float64Array, from = 0): ConsumptionRule {
    const { model, rule, curve } = this;
    rule.corners.fill(Infinity);
    for (let state = 0; state < rule.last.length; state++) {
      const row = from + state * curve.stocks.length;
      this.first = state * rule.stride;
      this.next = this.first;
      this.spare = spareKnots(model);
      if (values[row] <= 0 && model.policy.floor === 0) this.storeNothing(state);
      else {
        this.load(values, row);
        this.placeKnots(state);
        this.joinKnots(state);
      }
    }
    return rule;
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

  /** Copies one state's values into `curve`. True values fall as stocks rise, and an accelerated iterate is made to do so too. */
  private load(table: Float64Array, from: number): void {
    const { values, slopes } = this.curve;
    values[0] = table[from];
    let least = values[0];
    for (let s = 1; s < values.length; s++) {
      const next = table[from + s];
      if (!(next > least)) least = next;
      values[s] = least;
    }
    if (this.differences) fillSlopes(this.differences, values, slopes);
  }

  /**
   * As availability rises the price follows the value of stocks down. At the floor the agency takes over until it is
   * full, and the price then falls to the value of that stock. Once the warehouses are full, it falls with demand alone.
   */
  private placeKnots(state: number): void {
    const { curve, rule } = this;
    const { policy, capacity, priceCap } = this.model;
    const top = curve.stocks[curve.stocks.length - 1];
    const markCorner = (corner: Corner): void => rule.setCorner(state, corner, this.next - 1);
    const bought = policy.floor > 0 ? curve.stockWorth(policy.floor) : Infinity;
    let rest = curve;
    if (bought < policy.capacity) {
      if (bought > 0) this.follow(curve.between(0, bought));
      this.add(bought, policy.floor, 0);
      markCorner("agencyBuys");
      this.add(Math.min(policy.capacity, 2 * top), policy.floor, 0);
      if (policy.capacity > top) return;
      markCorner("agencyFull");
      rest = curve.between(policy.capacity, capacity);
      const resumes = policy.capacity < capacity && rest.values[0] > 0;
      this.fall(policy.capacity, policy.floor, resumes ? rest.values[0] : policy.floor / 2);
      if (!resumes) return;
      markCorner("storersResume");
    } else if (capacity < top) rest = curve.between(0, capacity);
    this.follow(rest);
    const last = Math.min(rest.values[rest.values.length - 1], priceCap);
    if (capacity > top || !(last > 0)) return;
    markCorner("storageFull");
    this.fall(capacity, last, last / 2);
  }

  /** Adds the stretch over which the price falls from one value to another while the stock stays at a limit. */
  private fall(stock: number, from: number, to: number): void {
    this.add(stock, from, verticalSlope);
    this.add(stock, Math.min(from, to), verticalSlope);
  }

  /** Adds the knots of a curve, as far as its values lie between the price cap and zero. */
  private follow(curve: ValueCurve): void {
    const { stocks, values } = curve;
    const { joining } = this;
    const { priceCap, satiation } = this.model;
    let s = 0;
    if (joining !== "paper" && values[0] > priceCap) {
      while (s < stocks.length && values[s] >= priceCap) s++;
      if (s < stocks.length) this.add(...curve.crossing(s, priceCap));
      else this.add(stocks[s - 1], priceCap, 0);
    }
    const isUnbounded = satiation === Infinity;
    // Consumption grows without bound as the price nears zero, so keep successive prices within a factor of two.
    const ratio = isUnbounded && joining === "cubic" ? 0.5 : 0;
    while (s < stocks.length) {
      if (s > 0 && isUnbounded && (values[s] <= 0 || joining === "cubic")) {
        const from = Math.min(values[s - 1], priceCap) / 2;
        for (let price = from; price > values[s] && this.spare > 0; price /= 2, this.spare--) {
          if (this.next > this.first && this.rule.knots[this.next - 1] > this.reach) break;
          this.add(...curve.crossing(s, price));
        }
      }
      if (!(values[s] > 0)) {
        if (isUnbounded) return;
        if (joining === "paper") this.add(stocks[s], 0, 0);
        else this.add(...curve.crossing(s, 0));
        return;
      }
      const from = s++;
      while (s < stocks.length && values[s] > ratio * values[s - 1]) s++;
      this.addAll(curve, from, s);
    }
  }

  private add(stock: number, price: number, valueSlope: number): void {
    onePoint.stocks[0] = stock;
    onePoint.values[0] = price;
    onePoint.slopes[0] = valueSlope;
    this.addAll(onePoint, 0, 1);
  }

  /**
   * Adds a knot at availability I + p⁻¹(price) for each stock I in a run. A knot that repeats the one before is a corner:
   * it adds nothing, but sets the slope with which the rule leaves that knot.
   */
  private addAll({ stocks, values, slopes }: ValueCurve, from: number, to: number): void {
    const { demand, priceCap } = this.model;
    const { knots, coefficients } = this.rule;
    const { first, arriving, consumptions, demandSlopes } = this;
    const isCubic = this.differences !== undefined;
    let belowCap = from;
    while (belowCap < to && !(values[belowCap] < priceCap)) consumptions[belowCap++] = demand.lowerBound;
    demand.quantityAll(values, consumptions, belowCap, to);
    if (isCubic) demand.slopeAll(consumptions, values, demandSlopes, from, to);
    let { next } = this;
    let before = next > first ? knots[next - 1] : -Infinity;
    for (let s = from; s < to; s++) {
      const availability = stocks[s] + consumptions[s];
      const repeats = availability - before < 1e-13 * Math.abs(availability);
      const knot = repeats ? next - 1 : next++;
      before = availability;
      knots[knot] = availability;
      coefficients[4 * knot] = consumptions[s];
      if (!isCubic) continue;
      // dC/dx, from dC/dI = value′/p′ and x = I + C.
      const slope = slopes[s] < 0 ? slopes[s] / (slopes[s] + demandSlopes[s]) : 0;
      coefficients[4 * knot + 1] = slope;
      if (!repeats) arriving[knot - first] = slope;
    }
    this.next = next;
  }

  /** Fills in the coefficients between a state's knots, and finds where consumption reaches satiation. */
  private joinKnots(state: number): void {
    const { knots, coefficients: c } = this.rule;
    const { first, arriving } = this;
    const last = this.next - 1;
    const isCubic = this.differences !== undefined;
    for (let knot = first; knot < last; knot++) {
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
      const right = Math.min(arriving[knot + 1 - first], steepest);
      c[at + 1] = left;
      c[at + 2] = (3 * secant - 2 * left - right) * inverseWidth;
      c[at + 3] = (left + right - 2 * secant) * inverseWidth * inverseWidth;
    }
    if (!isCubic) c[4 * last + 1] = last > first ? c[4 * last - 3] : 0;
    c[4 * last + 2] = 0;
    c[4 * last + 3] = 0;
    const room = this.model.satiation - c[4 * last];
    this.rule.last[state] = last;
    this.rule.sated[state] = room > 0 ? knots[last] + room / c[4 * last + 1] : knots[last];
  }
}
