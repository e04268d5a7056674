// A simulated crop, so that the commands on data can be tried without any, and against a known truth.
import { inputError } from "@carryover/errors";
import { mean, randomStream, studentWalk } from "@carryover/numerics";
import { type Scenario, type ScenarioInput, solveScenario } from "@carryover/scenario";
import { demandPersistence, depreciation, rateProcess } from "./assumptions.ts";
import type { BalanceSheet } from "./balance-sheet.ts";
import { solvedEffect } from "./model/refined-effect.ts";
import { simulatedSheets } from "./model/simulated-sheets.ts";
import { usualWindow } from "./sample/price-window.ts";

/** A crop much like world maize, in thousands of tonnes and dollars a tonne. */
export const exampleCrop = {
  name: "A simulated crop",
  periodsPerYear: 1,
  demand: { form: "isoelastic", elasticity: -0.2, price: 200 },
  storage: { depreciation, cost: 25, convenience: 220, workingStock: 60_000 },
  harvest: { mean: 500_000, cv: 0.06, truncation: 4 },
  supply: { elasticity: 0.15 },
  demandShock: { sd: 30_000, persistence: demandPersistence },
  rate: { ...rateProcess, states: 9, method: "rouwenhorst" },
} satisfies ScenarioInput;

/** The first marketing year, how many there are, and the month in which each starts. */
const calendar = { from: 1960, years: 65, yearStarts: 9 };

/** The scale of the monthly steps of the log price. */
const monthlyStep = 0.03;

export interface SimulatedCrop {
  from: number;
  yearStarts: number;
  sheet: Required<BalanceSheet>;
  /** Real, from the first month of the first marketing year. */
  monthlyPrices: number[];
  /** What 100 bp truly do to the price, in percent. */
  effect: number;
}

/**
 * Monthly prices whose mean over each year's window is that year's price. They are a random walk, times a factor that
 * is constant within a window and moves steadily from one window to the next.
 */
function monthlyPricesOf(yearly: number[], seed: number): number[] {
  const walk = Array.from(studentWalk(randomStream(seed), 12 * yearly.length), (sum) =>
    Math.exp(monthlyStep * sum),
  );
  const [first, last] = usualWindow;
  const factors = yearly.map(
    (price, year) => price / mean(walk.slice(12 * year + first - 1, 12 * year + last)),
  );
  return walk.map((value, month) => {
    const year = Math.max(Math.floor((month + 1 - first) / 12), 0);
    const share = Math.max(month + 1 - 12 * year - last, 0) / (12 + first - last);
    return value * factors[year] * ((factors[year + 1] ?? factors[year]) / factors[year]) ** share;
  });
}

/** A balance sheet and monthly prices from an annual scenario. */
export async function simulatedCrop(scenario: Scenario): Promise<SimulatedCrop> {
  if (scenario.periodsPerYear !== 1)
    throw inputError("A balance sheet is simulated year by year, so periodsPerYear must be 1.");
  const { from, years, yearStarts } = calendar;
  const equilibrium = await solveScenario(scenario);
  // Seed 1 is the refinement's, whose first sample would otherwise have the very draws of these data.
  const [sheet] = simulatedSheets(equilibrium, { years, count: 1, seed: 2 });
  return {
    from,
    yearStarts,
    sheet,
    monthlyPrices: monthlyPricesOf(sheet.prices, 3),
    effect: solvedEffect(equilibrium),
  };
}
