import { inputError, message, option, optionsOf, requireInRange } from "@carryover/errors";
import { Power } from "@carryover/numerics";

/** A continuous, strictly decreasing inverse demand function p, with its inverse. */
export interface Demand {
  /** p(quantity). */
  price(quantity: number): number;
  /** p⁻¹(price). At a price of zero it is infinite if demand is never sated. */
  quantity(price: number): number;
  /** p′ at a point (quantity, price) of the curve. @internal */
  slope(quantity: number, price: number): number;
  /** Overwrites quantities with their prices, which are zero from `satiation` on. @internal */
  priceAll(quantities: Float64Array, satiation: number): void;
  /** Writes the quantity at each price to `out`, at the places from `from` up to `to`. @internal */
  quantityAll(prices: Float64Array, out: Float64Array, from: number, to: number): void;
  /** The same for p′. @internal */
  slopeAll(quantities: Float64Array, prices: Float64Array, out: Float64Array, from: number, to: number): void;
  /** p′, if it is constant. @internal */
  readonly gradient?: number;
  /** P̄, the steady-state price, if the form has one. @internal */
  readonly steadyPrice?: number;
  /** Whether the steady-state quantity was left to its default. @internal */
  readonly hasDefaultQuantity?: boolean;
  /** b, the least possible availability. Prices are capped at p(b). */
  readonly lowerBound: number;
}

export interface DemandOptions {
  /** λ < 0, the price elasticity at the steady state. */
  elasticity: number;
  /** The steady-state price. Default 1. */
  price?: number;
  /** The steady-state consumption. Default 1, with a warning if the mean harvest is not. */
  quantity?: number;
}

export const demandRanges = { elasticity: { min: -100, max: -1e-4 }, price: { above: 0 } } as const;

/** Refuses an elasticity of the wrong sign with an explanation, and any other out of range with the range. */
export function requireElasticity(name: string, elasticity: unknown): number {
  if (typeof elasticity === "number" && elasticity > 0) {
    throw inputError(
      message`${option(name, name)} must be negative, because demand falls when the price rises; got ${elasticity}. Did you mean ${-elasticity}?`,
    );
  }
  return requireInRange(name, elasticity, demandRanges.elasticity);
}

const demandDefaults = { elasticity: undefined, price: 1, quantity: undefined };

type SteadyState = Required<DemandOptions> & { hasDefaultQuantity: boolean };

function checked({ elasticity, price, quantity }: DemandOptions): SteadyState {
  return {
    elasticity: requireElasticity("elasticity", elasticity),
    price: requireInRange("price", price, demandRanges.price),
    quantity: quantity === undefined ? 1 : requireInRange("quantity", quantity, { above: 0 }),
    hasDefaultQuantity: quantity === undefined,
  };
}

// Each form has its own loop over quantities, so that no inner loop has to ask which form it serves.
class LinearDemand implements Demand {
  readonly lowerBound: number;
  readonly gradient: number;
  readonly steadyPrice: number;
  readonly hasDefaultQuantity: boolean;
  private readonly intercept: number;

  constructor({ elasticity, price, quantity, hasDefaultQuantity }: SteadyState, lowerBound: number) {
    this.hasDefaultQuantity = hasDefaultQuantity;
    this.lowerBound = lowerBound;
    this.steadyPrice = price;
    this.gradient = price / (elasticity * quantity);
    this.intercept = price * (1 - 1 / elasticity);
  }

  price(quantity: number): number {
    return this.intercept + this.gradient * quantity;
  }

  quantity(price: number): number {
    return (price - this.intercept) / this.gradient;
  }

  priceAll(quantities: Float64Array, satiation: number): void {
    const { gradient } = this;
    for (let i = 0; i < quantities.length; i++) {
      const gap = quantities[i] - satiation;
      quantities[i] = gap < 0 ? gradient * gap : 0;
    }
  }

  quantityAll(prices: Float64Array, out: Float64Array, from: number, to: number): void {
    for (let i = from; i < to; i++) out[i] = this.quantity(prices[i]);
  }

  slope(): number {
    return this.gradient;
  }

  slopeAll(
    _quantities: Float64Array,
    _prices: Float64Array,
    out: Float64Array,
    from: number,
    to: number,
  ): void {
    for (let i = from; i < to; i++) out[i] = this.gradient;
  }
}

class IsoelasticDemand implements Demand {
  readonly lowerBound = 0;
  readonly steadyPrice: number;
  readonly hasDefaultQuantity: boolean;
  private readonly steady: SteadyState;
  private readonly toPrice: Power;
  private readonly toQuantity: Power;

  constructor(steady: SteadyState) {
    this.hasDefaultQuantity = steady.hasDefaultQuantity;
    this.steadyPrice = steady.price;
    this.steady = steady;
    this.toPrice = new Power(1 / steady.elasticity);
    this.toQuantity = new Power(steady.elasticity);
  }

  price(quantity: number): number {
    return this.steady.price * Math.exp(Math.log(quantity / this.steady.quantity) / this.steady.elasticity);
  }

  quantity(price: number): number {
    return this.steady.quantity * Math.exp(Math.log(price / this.steady.price) * this.steady.elasticity);
  }

  priceAll(quantities: Float64Array): void {
    this.toPrice.ofAll(quantities, this.steady.quantity, this.steady.price, quantities, 0, quantities.length);
  }

  quantityAll(prices: Float64Array, out: Float64Array, from: number, to: number): void {
    this.toQuantity.ofAll(prices, this.steady.price, this.steady.quantity, out, from, to);
  }

  slope(quantity: number, price: number): number {
    return price / (this.steady.elasticity * quantity);
  }

  slopeAll(
    quantities: Float64Array,
    prices: Float64Array,
    out: Float64Array,
    from: number,
    to: number,
  ): void {
    for (let i = from; i < to; i++) out[i] = this.slope(quantities[i], prices[i]);
  }
}

/**
 * p(x) = price · (1 + (x/quantity − 1)/λ), for x from `lowerBound` (default 0).
 *
 * @example linearDemand({ elasticity: -0.06 })
 */
export function linearDemand(options: DemandOptions & { lowerBound?: number }): Demand {
  const { lowerBound, ...given } = optionsOf("linearDemand", options, { ...demandDefaults, lowerBound: 0 });
  const steady = checked(given);
  return new LinearDemand(steady, requireInRange("lowerBound", lowerBound ?? 0, { below: steady.quantity }));
}

/**
 * p(x) = price · (x/quantity)^(1/λ).
 *
 * @example isoelasticDemand({ elasticity: -0.2 })
 */
export function isoelasticDemand(options: DemandOptions): Demand {
  return new IsoelasticDemand(checked(optionsOf("isoelasticDemand", options, demandDefaults)));
}
