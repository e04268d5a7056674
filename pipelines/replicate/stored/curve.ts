import type { Paths } from "@carryover/dynamics";
import { defineTable } from "@carryover/tables";

export const curve = defineTable("curve", "One sampled response, before it is given a place in a figure.", {
  shock_bp: ["float", "The shock really applied"],
  start_availability: ["float", "In the quarter before the shock"],
  mean_availability: ["float", "Stationary mean"],
  start_rate: ["float", "Gross annual, in the quarter before the shock"],
  quarter: ["int", "Quarters since the shock"],
  price: ["float", "Percent"],
  inventory: ["float", "Percent"],
  volatility: ["float", "Percent"],
  price_se: ["float", "Standard error"],
  inventory_se: ["float", "Standard error"],
  volatility_se: ["float", "Standard error"],
});

/** A response as one row for each quarter. */
export const byQuarter = ({
  price,
  inventory,
  volatility,
}: Paths): Record<keyof Paths | "quarter", number>[] =>
  price.map((_, quarter) => ({
    quarter,
    price: price[quarter],
    inventory: inventory[quarter],
    volatility: volatility[quarter],
  }));
