import { rounded, tenths } from "@carryover/fitting";
import { type BalanceSheet, stocksToUse } from "../balance-sheet.ts";
import type { CalibratedModel } from "../model/calibrated-model.ts";
import { detrended } from "../regressions/detrended.ts";
import { type Coefficient, type Estimates, isPositive } from "../regressions/estimates.ts";
import { yieldPersistence } from "../regressions/persistence.ts";
import { sampleYears } from "../sample/years.ts";
import { decimals } from "./decimals.ts";

/** A reason for caution. `kind` is for programs and `message` for people. */
export interface CalibrationFlag {
  kind:
    | "not-identified"
    | "short-sample"
    | "autocorrelated-harvests"
    | "assumed-planting"
    | "nonlinear"
    | "unsettled"
    | "misfit"
    | "unusual-stocks"
    | "numerics";
  message: string;
}

const when = (isRaised: boolean, kind: CalibrationFlag["kind"], message: string): CalibrationFlag[] =>
  isRaised ? [{ kind, message }] : [];

const withError = ({ value, standardError }: Coefficient): string =>
  `${rounded(value, 2)}, with a standard error of ${rounded(standardError, 2)}`;

function identificationFlags(estimates: Estimates): CalibrationFlag[] {
  const { storedShare, priceResponse, carriedShare, criticalValue } = estimates;
  return [
    ...when(
      !isPositive(storedShare, criticalValue),
      "not-identified",
      `Stocks do not clearly rise with the harvest: the share stored is ${withError(storedShare)}. Harvests may not drive this market, so the effect of rates is not identified and there is no scenario.`,
    ),
    ...when(
      !isPositive(priceResponse, criticalValue),
      "not-identified",
      `The price does not clearly fall with the harvest: its response is ${withError(priceResponse)}. The elasticity is not identified, so there is no scenario. Either harvests do not drive this market, or the prices or the first month of the year are not its own.`,
    ),
    ...when(
      carriedShare.value <= 0,
      "not-identified",
      "The cut in planting after a large harvest outweighs what is stored, so nothing reaches the next year. The supply elasticity is not identified, and there is no scenario.",
    ),
  ];
}

/** The flags that need no model. */
export function regressionFlags(sheet: BalanceSheet, estimates: Estimates): CalibrationFlag[] {
  const { plantingResponse } = estimates;
  const years = sheet.prices.length;
  const { value, limit } = yieldPersistence(detrended(sheet));
  return [
    ...identificationFlags(estimates),
    ...when(
      years < sampleYears.wanted,
      "short-sample",
      `The sample has only ${years} years. With fewer than ${sampleYears.wanted} the estimates are erratic.`,
    ),
    ...when(
      value > limit,
      "autocorrelated-harvests",
      `${sheet.area ? "Yields" : "Harvests"} are autocorrelated: ${decimals(value)} about their trend, where independent ones would give less than ${decimals(limit)}. A large harvest then foretells another, so less is stored. The effect of rates is understated, and its interval cannot be trusted.`,
    ),
    ...when(
      plantingResponse.isAssumed,
      "assumed-planting",
      `Without area, the response of planting is assumed to be ${withError(plantingResponse)}. The supply elasticity rests on that.`,
    ),
  ];
}

/** The refined effect may differ from the linearised one by this share before the user is told. */
const toleratedCurvature = 0.15;

/** A refinement aims far closer than this. A gap below it is still small beside the standard errors. */
const harmlessGap = 0.02;

export function modelFlags(
  sheet: BalanceSheet,
  { effect }: Estimates,
  model: CalibratedModel,
): CalibrationFlag[] {
  const { refined, checks, problems } = model;
  const subject = refined
    ? "The solver warns of the scenario."
    : "The model cannot be solved, so there is no scenario.";
  const numerics = problems.flatMap((problem) => when(true, "numerics", `${subject} ${problem}`));
  if (!refined) return numerics;
  const failed = checks.filter(({ fails }) => fails).length;
  const [latest, { curve }] = [Number(stocksToUse(sheet).at(-1)), refined];
  return [
    ...when(
      Math.abs(refined.effect.value / effect.value - 1) > toleratedCurvature,
      "nonlinear",
      `This market is far from linear, so prefer the refined model's effect of ${rounded(refined.effect.value, 2)}% to the regressions' ${rounded(effect.value, 2)}%.`,
    ),
    ...when(
      refined.gap > harmlessGap,
      "unsettled",
      `The refinement did not settle: one of the model's statistics still differs from the data's by ${tenths(100 * refined.gap)}%.`,
    ),
    ...when(
      4 * failed > checks.length,
      "misfit",
      `The model fails ${failed} of its ${checks.length} checks, so the scenario is a rough picture of this market.`,
    ),
    ...when(
      latest < curve[0].stocksToUse || latest > curve[curve.length - 1].stocksToUse,
      "unusual-stocks",
      `The last year's stocks, ${rounded(100 * latest, 2)}% of use, are rare in the model. A path from them returns quickly to the sample's usual stocks, and the price moves with it.`,
    ),
    ...numerics,
  ];
}
