import { impulseResponse } from "@carryover/dynamics";
import { mean, standardDeviation } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import type { BalanceSheet } from "../balance-sheet.ts";
import { detrended } from "../regressions/detrended.ts";
import { type Estimates, effectsWithin, estimatesOf, type Interval } from "../regressions/estimates.ts";
import { carriedShareFor } from "./linearised.ts";

/** What 100 bp do to the price on impact, in percent, from mean availability and the mean rate. */
export const solvedEffect = (equilibrium: Equilibrium): number =>
  impulseResponse(equilibrium, { shockBp: 100, horizon: 0 }).price[0];

/**
 * The refined model's effect, with an interval by the parametric bootstrap. In that model the truth is known, so its
 * samples show the bias of the linearised estimate of φ, and any of its variance that the standard errors miss. The
 * data's interval is corrected for both.
 */
export function refinedEffect(equilibrium: Equilibrium, samples: BalanceSheet[], data: Estimates): Interval {
  const value = solvedEffect(equilibrium);
  const simulated = samples.map(
    ({ area, ...sheet }) =>
      estimatesOf(detrended(data.plantingResponse.isAssumed ? sheet : { ...sheet, area })).carriedShare,
  );
  const values = simulated.map((one) => one.value);
  const bias = mean(values) - carriedShareFor(value);
  const missed = standardDeviation(values) ** 2 - mean(simulated.map((one) => one.standardError ** 2));
  const standardError = Math.sqrt(data.carriedShare.standardError ** 2 + Math.max(missed, 0));
  const { lower, upper } = effectsWithin(data.carriedShare.value - bias, data.criticalValue * standardError);
  return { value, lower: Math.min(lower, value), upper: Math.max(upper, value) };
}
