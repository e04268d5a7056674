import { defineScenario, type Scenario } from "@carryover/scenario";
import { demandPersistence, depreciation, rateProcess, survival } from "../assumptions.ts";
import { costSlope, demandElasticity, type Slopes, supplyElasticity } from "./linearised.ts";

/** What fixes a market's model. Quantities are shares of the mean harvest. */
export interface Market extends Slopes {
  cv: number;
  meanStock: number;
  /** The standard deviation of the shock to demand. */
  demandRisk: number;
}

/**
 * The annual scenario whose steady state holds the mean stock and has the market's slopes. Its mean harvest and its
 * price are 1.
 */
export function marketScenario(market: Market): Scenario {
  const { cv, meanStock, demandRisk } = market;
  const slope = costSlope(market);
  // At the mean stock, the convenience net of the cost just pays for interest and depreciation.
  const carry = 1 - survival / rateProcess.mean;
  // Where the slope is slight, the convenience must fade more slowly, or the cost would be negative.
  const workingStock = Math.max(meanStock / 2, carry / slope);
  return defineScenario({
    periodsPerYear: 1,
    demand: { form: "isoelastic", elasticity: demandElasticity(market) },
    storage: {
      depreciation,
      cost: Math.max(slope * workingStock - carry, 0),
      convenience: slope * workingStock * Math.exp(meanStock / workingStock),
      workingStock,
    },
    harvest: { cv, truncation: 4 },
    supply: { elasticity: supplyElasticity(market) },
    demandShock: { sd: demandRisk, persistence: demandPersistence },
    rate: { ...rateProcess, states: 9, method: "rouwenhorst" },
  });
}
