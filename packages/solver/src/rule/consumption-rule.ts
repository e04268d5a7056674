import { priceOf, type StorageModel } from "@carryover/model";
import { cubicAt, cubicRoot, cubicSlope, locate } from "@carryover/numerics";
import type { Rule } from "./rule.ts";

/** The corners that limits put in a rule, in the order in which rising availability meets them. */
const corner = { agencyBuys: 0, agencyFull: 1, storersResume: 2, storageFull: 3 } as const;

export type Corner = keyof typeof corner;

/** Overwrites rising quantities with their prices: `priceOf` for a whole array. */
export function priceAll(
  { demand, satiation, leastConsumption }: StorageModel,
  quantities: Float64Array,
): void {
  for (let q = 0; q < quantities.length && quantities[q] < leastConsumption; q++)
    quantities[q] = leastConsumption;
  demand.priceAll(quantities, satiation);
}

/**
 * Consumption as a piecewise cubic function of availability, by state: the demand function D(x, z) of appendix E.
 * Below a state's first knot nothing is stored; from its last it continues in a straight line, up to satiation.
 */
export class ConsumptionRule implements Rule {
  readonly model: StorageModel;
  /** State z owns the knots from z · stride to last[z]. */
  readonly stride: number;
  readonly last: Int32Array;
  readonly knots: Float64Array;
  /** Four for each knot: the coefficients of the powers of (x − knot). The first is consumption at the knot. */
  readonly coefficients: Float64Array;
  /** Where consumption reaches satiation, on the grid or by extrapolation. */
  readonly sated: Float64Array;
  /** By state and `corner`, the availability at which a limit starts or stops binding. It is infinite if that never happens. */
  readonly corners: Float64Array;

  constructor(model: StorageModel, stride: number, states: number) {
    this.model = model;
    this.stride = stride;
    this.last = new Int32Array(states);
    this.knots = new Float64Array(states * stride);
    this.coefficients = new Float64Array(4 * states * stride);
    this.sated = new Float64Array(states);
    this.corners = new Float64Array(4 * states);
  }

  setCorner(state: number, which: Corner, knot: number): void {
    this.corners[4 * state + corner[which]] = this.knots[knot];
  }

  floorRange(state: number): [from: number, to: number] {
    return [this.corners[4 * state + corner.agencyBuys], this.corners[4 * state + corner.agencyFull]];
  }

  disposalPoint(state: number): number {
    return this.sated[state];
  }

  /** Consumption at `availability`, given the last knot at or below it, or else the state's first. */
  private consumptionFrom(knot: number, availability: number): number {
    const c = this.coefficients;
    const at = 4 * knot;
    const t = availability - this.knots[knot];
    if (t < 0) return Math.min(availability, c[at]);
    return Math.min(cubicAt(c, at, t), this.model.satiation);
  }

  consumption(availability: number, state: number): number {
    return this.consumptionFrom(
      locate(this.knots, availability, state * this.stride, this.last[state]),
      availability,
    );
  }

  inventoryOf(consumption: number, availability: number, state: number): number {
    return Math.max(0, Math.min(availability, this.sated[state]) - consumption);
  }

  price(availability: number, state: number): number {
    return priceOf(this.model, this.consumption(availability, state));
  }

  inventory(availability: number, state: number): number {
    return this.inventoryOf(this.consumption(availability, state), availability, state);
  }

  /** One walk along the knots serves all of the nodes. */
  consumptionsAlong(nodes: Float64Array, shift: number, state: number, out: Float64Array): void {
    const { knots, coefficients: c } = this;
    const count = out.length;
    const last = this.last[state];
    let knot = state * this.stride;
    let q = 0;
    for (; q < count && nodes[q] + shift < knots[knot]; q++) out[q] = Math.min(nodes[q] + shift, c[4 * knot]);
    for (; q < count; knot++) {
      // Where nodes are sparse, a search skips the many knots between two of them.
      if (knot + 8 < last && knots[knot + 8] < nodes[q] + shift)
        knot = locate(knots, nodes[q] + shift, knot, last);
      const from = knots[knot] - shift;
      const to = knot < last ? knots[knot + 1] - shift : Infinity;
      const intercept = c[4 * knot];
      const linear = c[4 * knot + 1];
      const square = c[4 * knot + 2];
      const cube = c[4 * knot + 3];
      for (; q < count; q++) {
        const node = nodes[q];
        if (node >= to) break;
        const t = node - from;
        out[q] = intercept + t * (linear + t * (square + t * cube));
      }
    }
  }

  pricesAlong(nodes: Float64Array, shift: number, state: number, out: Float64Array): void {
    this.consumptionsAlong(nodes, shift, state, out);
    priceAll(this.model, out);
  }

  inventoriesAlong(
    nodes: Float64Array,
    shift: number,
    state: number,
    out: Float64Array,
    prices?: Float64Array,
  ): Float64Array {
    const { satiation } = this.model;
    const most = this.sated[state] - satiation;
    const consumptions = prices ?? out;
    this.consumptionsAlong(nodes, shift, state, consumptions);
    for (let q = 0; q < out.length; q++) {
      const stock = consumptions[q] < satiation ? nodes[q] + shift - consumptions[q] : most;
      out[q] = Math.max(stock, 0);
    }
    if (prices) priceAll(this.model, prices);
    return out;
  }

  kinks(state: number): number[] {
    const kinks = [this.knots[state * this.stride]];
    for (let at = 4 * state; at < 4 * state + 4; at++)
      if (this.corners[at] < Infinity) kinks.push(this.corners[at]);
    kinks.push(this.sated[state]);
    return kinks;
  }

  bends(state: number, share: number): number[] {
    const { knots, coefficients: c } = this;
    const bends = this.kinks(state);
    for (let knot = state * this.stride, slope = c[4 * knot + 1]; knot < this.last[state]; knot++) {
      if (Math.abs(c[4 * knot + 1] - slope) <= share * (slope + 0.01)) continue;
      slope = c[4 * knot + 1];
      bends.push(knots[knot]);
    }
    return bends.sort((a, b) => a - b);
  }

  availabilityAt(price: number, state: number): { availability: number; slope: number } {
    const { knots, coefficients: c } = this;
    const consumption = this.model.demand.quantity(price);
    const demandSlope = this.model.demand.slope(consumption, price);
    let knot = state * this.stride;
    let high = this.last[state];
    if (consumption <= c[4 * knot]) return { availability: consumption, slope: 1 / demandSlope };
    while (knot < high) {
      const middle = (knot + high + 1) >> 1;
      if (c[4 * middle] < consumption) knot = middle;
      else high = middle - 1;
    }
    const at = 4 * knot;
    const t =
      knot === this.last[state]
        ? (consumption - c[at]) / c[at + 1]
        : cubicRoot(c, at, consumption, knots[knot + 1] - knots[knot], c[at + 4]);
    return { availability: knots[knot] + t, slope: 1 / (demandSlope * cubicSlope(c, at, t)) };
  }
}

/** How a rule is stored. The solver makes no other kind of rule. */
export const storedFormOf = (rule: Rule): ConsumptionRule => rule as ConsumptionRule;
