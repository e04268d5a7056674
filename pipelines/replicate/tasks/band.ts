import type { Task } from "@carryover/artifacts";
import { tauchen } from "@carryover/discretization";
import { impulseResponse, responseVariables } from "@carryover/dynamics";
import { deltaMargins, estimateCovariance } from "@carryover/estimation";
import { solve } from "@carryover/solver";
import { results } from "@carryover/tables";
import { calibratedModel } from "../stored/calibration.ts";
import { byQuarter } from "../stored/curve.ts";
import { storedEquilibrium } from "../stored/equilibrium.ts";

/** The central response, with a pointwise 95% band from the uncertainty of the estimate. */
export const run: Task<unknown> = ({ tables }) => {
  const { equilibrium, calibration } = storedEquilibrium(tables);
  const [estimate] = results.estimates.rows(tables);
  const process = { mean: estimate.mean, persistence: estimate.persistence, sd: estimate.sd };
  const central = impulseResponse(equilibrium);
  const firstGuess = (availability: number, state: number): number =>
    equilibrium.rule.price(availability, state);
  const entries = estimateCovariance.rows(tables).map(({ covariance }) => covariance);
  const covariance = [0, 3, 6].map((first) => entries.slice(first, first + 3));
  const margins = deltaMargins(process, covariance, (near) => {
    const response = impulseResponse(solve(calibratedModel(calibration, tauchen(near)), { firstGuess }));
    return responseVariables.flatMap((variable) => response[variable]);
  });
  const band = responseVariables
    .flatMap((variable) => central[variable].map((response, quarter) => ({ variable, quarter, response })))
    .map((row, at) => ({ ...row, lower: row.response - margins[at], upper: row.response + margins[at] }));
  const label = { variant: estimate.variant, asymptotic_yield: equilibrium.asymptoticYield };
  const baseline = byQuarter(central).map((row) => ({ ...label, ...row }));
  return { tables: [results.responseBand.fromRows(band), results.robustnessResponses.fromRows(baseline)] };
};
