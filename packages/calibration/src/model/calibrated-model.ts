import { stateAt } from "@carryover/dynamics";
import { CarryoverError, inTermsOf } from "@carryover/errors";
import { findRoot } from "@carryover/numerics";
import { type Scenario, solveScenario, withPricesTimes, withQuantitiesTimes } from "@carryover/scenario";
import type { Equilibrium } from "@carryover/solver";
import type { BalanceSheet } from "../balance-sheet.ts";
import { detrended } from "../regressions/detrended.ts";
import { estimatesOf, type Interval, identifiesModel } from "../regressions/estimates.ts";
import { type Check, checksOf } from "./checks.ts";
import { type CurvePoint, priceCurve, priceTrend } from "./price-curve.ts";
import { refinedEffect } from "./refined-effect.ts";
import { type Progress, refine } from "./refinement.ts";

/** What the refined model says. */
export interface Refined {
  /** What `irf` gives for 100 bp, in percent, with an interval that allows for the model's curvature. */
  effect: Interval;
  /** The availability at which the scenario holds the last year's stocks, at the last year's price. */
  availability: number;
  /** The model's price against its ratio of stocks to use, at the last year's trend price. */
  curve: CurvePoint[];
  /** How many rounds of simulation the refinement took. */
  rounds: number;
  /** The largest gap left between the data's statistics and the model's, as a share. */
  gap: number;
}

/** The costly part of a calibration. It is plain JSON, and holds no name. */
export interface CalibratedModel {
  /** In the market's own units. Null if the data identify no model, or if it cannot be solved. */
  scenario: Scenario | null;
  refined: Refined | null;
  checks: Check[];
  /** The solver's doubts about the scenario, or the reason why it has no solution. */
  problems: string[];
}

const noModel = { scenario: null, refined: null, checks: [] };

/** The availability from which a stock is carried out. For no stock, it is the one at which storing begins. */
function availabilityHolding(equilibrium: Equilibrium, stock: number, state: number): number {
  const held = Math.max(stock, 1e-9);
  return findRoot((supply) => equilibrium.inventory(supply, state) - held, held + 1e-3, held + 10, 1e-10);
}

/** A scenario file has no use for more digits than the data. */
const withFewerDigits = (scenario: Scenario): Scenario => ({
  ...JSON.parse(JSON.stringify(scenario), (_, value) =>
    typeof value === "number" ? Number(value.toPrecision(6)) : value,
  ),
  rate: scenario.rate,
});

/** Refines the model of a balance sheet, checks it, and puts it at the size and the price of the last year. */
export async function calibratedModel(sheet: BalanceSheet, onProgress?: Progress): Promise<CalibratedModel> {
  const series = detrended(sheet);
  const estimates = estimatesOf(series);
  if (!identifiesModel(estimates)) return { ...noModel, problems: [] };
  // The user of a calibration sets no key of the scenario, so advice on those is left out.
  const plain = (text: string): string => inTermsOf(text, () => undefined);
  try {
    const { scenario, samples, rounds, gap } = await refine(sheet, onProgress);
    onProgress?.("solving the refined model");
    const equilibrium = await solveScenario(scenario);
    const last = sheet.prices.length - 1;
    const [size, state] = [series.trend[last], stateAt(equilibrium.model, "mean")];
    const availability = availabilityHolding(equilibrium, series.stocks[last], state);
    const level = sheet.prices[last] / equilibrium.price(availability, state);
    return {
      scenario: withFewerDigits(withQuantitiesTimes(withPricesTimes(scenario, level), size)),
      refined: {
        effect: refinedEffect(equilibrium, samples, estimates),
        availability: Number((size * availability).toPrecision(6)),
        curve: priceCurve(samples, priceTrend(sheet)[last - 1]),
        rounds,
        gap,
      },
      checks: checksOf(sheet, samples),
      problems: equilibrium.warnings.map(plain),
    };
  } catch (error) {
    if (error instanceof CarryoverError) return { ...noModel, problems: [plain(error.message)] };
    throw error;
  }
}
