import { simulate } from "@carryover/dynamics";
import type { Equilibrium } from "@carryover/solver";
import type { BalanceSheet } from "../balance-sheet.ts";

/**
 * Balance sheets from consecutive stretches of one simulated path of an annual model. Quantities grow as fast as the
 * model's stocks depreciate, so nothing spoils in the sheets. They reach the model's size in each sheet's last year.
 */
export function simulatedSheets(
  equilibrium: Equilibrium,
  { years, count, seed }: { years: number; count: number; seed: number },
): Required<BalanceSheet>[] {
  const { depreciation, harvest } = equilibrium.model;
  const path = simulate(equilibrium, { periods: 1 + years * count, seed });
  const sizes = Array.from({ length: years }, (_, t) => Math.exp(depreciation * (t + 1 - years)));
  return Array.from({ length: count }, (_, sheet) => {
    const first = 1 + sheet * years;
    const grown = (of: (period: number) => number): number[] => sizes.map((size, t) => size * of(first + t));
    return {
      // The model subtracts the shock to demand from the harvest.
      production: grown((period) => path.output[period] + (path.demandShock?.[period] ?? 0)),
      stocks: grown((period) => path.inventory[period]),
      area: grown((period) => path.plannedOutput?.[period - 1] ?? harvest.mean),
      prices: Array.from(path.price.subarray(first, first + years)),
    };
  });
}
