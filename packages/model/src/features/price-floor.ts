import { inputError, message, option, optionsOf, requireInRange } from "@carryover/errors";
import type { BaseModel } from "../base-model.ts";
import type { Outcome } from "../outcome.ts";
import { type CapacityFields, requireCapacity } from "./capacity.ts";
import type { ConvenienceFields } from "./convenience-yield.ts";
import type { Feature, OfPeriod } from "./feature.ts";

export interface FloorOptions {
  /** An agency buys and sells at `floor`, and holds at most `capacity`. */
  policy?: { floor: number; capacity?: number };
}

export interface FloorFields {
  /** The agency's capacity is zero where there is no floor. */
  readonly policy: { readonly floor: number; readonly capacity: number };
}

export interface FloorMoments {
  /** With a floor. */
  policy?: {
    /** The agency's. */
    meanStock: number;
    /** For a period: what the agency's stock is worth and costs to store, less its present value a period later. */
    meanCost: number;
    /** The share of periods in which the agency is full and the price is below the floor. */
    failureProbability: number;
  };
}

export const floorRanges = { floor: { min: 0 } } as const;

export const noFloor: FloorFields = { policy: { floor: 0, capacity: 0 } };

export function floorFields(
  { policy = { floor: 0 } }: FloorOptions,
  { priceCap, capacity: total }: BaseModel & CapacityFields,
): FloorFields {
  const { floor, capacity } = optionsOf("policy", policy, { floor: undefined, capacity: total });
  requireInRange("policy.floor", floor, floorRanges.floor);
  if (requireCapacity("policy.capacity", capacity) > total) {
    throw inputError(
      message`${option("policy.capacity")} is ${capacity}, but ${option("capacity")} is ${total} for private and public stocks together.`,
    );
  }
  if (floor >= priceCap) {
    throw inputError(
      `policy.floor is ${floor}, but at this demand.elasticity nobody pays ${Number(priceCap.toPrecision(4))} or more.`,
    );
  }
  return floor > 0 && capacity > 0 ? { policy: { floor, capacity } } : noFloor;
}

/** Refuses a price that the agency would never allow. */
export function requireAboveFloor({ policy }: FloorFields, price: number): void {
  if (price < policy.floor && policy.capacity === Infinity)
    throw inputError(
      message`${option("price")} is ${price}, but without a ${option("policy.capacity")} it never falls below ${option("policy.floor")}.`,
    );
}

/** A price within this share of the floor is at the floor. */
const priceTolerance = 1e-9;

/** The agency's part of a stock. It has sold all that it had before the price can rise above the floor. */
export const publicStockOf = (
  { policy }: FloorFields,
  { inventory, price }: Pick<Outcome, "inventory" | "price">,
): number => (price > policy.floor * (1 + priceTolerance) ? 0 : Math.min(inventory, policy.capacity));

export const priceFloor: Feature<FloorFields & ConvenienceFields, FloorMoments> = {
  optionIn: ({ policy }) => (policy.floor > 0 ? "policy.floor" : undefined),
  bendsRules: true,
  stockLimits: ({ policy }) => (policy.capacity < Infinity ? [policy.capacity] : []),
  variables: [
    {
      name: "publicStock",
      column: "public_stock",
      title: "Public stock",
      description: "The agency's part of the inventory",
      type: "float",
      isEndogenous: true,
      of: publicStockOf,
    },
  ],
  moments(model, { mean, probability }) {
    const cost: OfPeriod = (period) => {
      const { price, inventory, discountedNextPrice } = period;
      // The agency pays for storage in cash, and earns no convenience yield.
      const fee = model.costAt(inventory) + model.convenienceAt(inventory);
      return publicStockOf(model, period) * (price + fee - model.survival * discountedNextPrice);
    };
    const meanStock = mean((period) => publicStockOf(model, period));
    const lowest = model.policy.floor * (1 - priceTolerance);
    return {
      policy: {
        meanStock: Math.max(0, meanStock),
        meanCost: mean(cost),
        failureProbability: probability(({ price }) => price < lowest),
      },
    };
  },
  statistics: [
    { column: "public_stock_mean", label: "Mean public stock", of: ({ policy }) => policy?.meanStock },
    { column: "agency_cost", label: "The agency's mean cost a period", of: ({ policy }) => policy?.meanCost },
    {
      column: "floor_failure_probability",
      label: "Probability that the floor fails",
      isProbability: true,
      of: ({ policy }) => policy?.failureProbability,
    },
  ],
};
