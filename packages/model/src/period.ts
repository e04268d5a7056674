// One period of the economy, with every feature. The solver, the simulator and the Euler errors all rest on these
// equations, and their fast kernels are tested against them. Primes mark next period's values.

import type { StorageModel } from "./storage-model.ts";

/**
 * Accounting: X = e^(−δ)·I + Y. Availability is what survives of the stock carried in, plus net output: the harvest
 * that comes in, plus what the state adds, which is negative where activity or a demand shock is high.
 */
export const availabilityOf = (model: StorageModel, stock: number, harvest: number, state: number): number =>
  availabilityFrom(model, stock, harvest + model.output[state]);

/** The same from net output, for a period whose state lies between the chain's. */
export const availabilityFrom = ({ survival }: StorageModel, stock: number, netOutput: number): number =>
  survival * stock + netOutput;

/** Demand: P = p(C). Disposal is free, so the price is zero from satiation on. */
export const priceOf = (
  { demand, satiation, leastConsumption }: StorageModel,
  consumption: number,
): number => (consumption < satiation ? demand.price(Math.max(consumption, leastConsumption)) : 0);

/** Demand, inverted: C = p⁻¹(P), for a price between zero and the cap p(b). */
export const consumptionAt = ({ demand, priceCap }: StorageModel, price: number): number =>
  price < priceCap ? demand.quantity(Math.max(price, 0)) : demand.lowerBound;

/** The value of a stock: v = e^(−δ)·E[M′·P′] − k(I), what its last unit is worth to a private storer. */
export const stockValue = (model: StorageModel, stock: number, discountedNextPrice: number): number =>
  model.survival * discountedNextPrice - model.costAt(stock);

/** The most that anyone would pay for a stock's last unit. The agency pays the floor while it has room. */
export const reservationPrice = ({ policy }: StorageModel, stock: number, value: number): number =>
  stock < policy.capacity ? Math.max(value, policy.floor) : value;

/**
 * Arbitrage: the range of prices at which a stock of some value is willingly held. At a lower price someone would buy
 * one more unit, and at a higher one someone would sell the last. The two ends differ only at a limit: with no stock
 * there is nothing to sell, and with no room nothing can be bought. A stock within `tolerance` of a limit is at it.
 */
export function arbitrageBounds(
  model: StorageModel,
  stock: number,
  value: number,
  tolerance: number,
): [least: number, most: number] {
  const [less, more] = [stock - tolerance, stock + tolerance];
  return [
    more < model.capacity ? reservationPrice(model, more, value) : 0,
    less > 0 ? reservationPrice(model, less, value) : Infinity,
  ];
}

/**
 * Planting: H = (E[M′·P′·ε′]/(M̄·P̄))^η, where ε′ is the yield over its mean. The next harvest is H times the season's
 * factor times the yield. Without a supply response H is 1.
 */
export function plannedScale({ supplyElasticity, usualRevenue }: StorageModel, revenue: number): number {
  if (supplyElasticity === 0) return 1;
  return revenue > 0 ? Math.exp(supplyElasticity * Math.log(revenue / usualRevenue)) : 0;
}
