import type { Task } from "@carryover/artifacts";
import { tauchen } from "@carryover/discretization";
import { impulseResponse, responseVariables } from "@carryover/dynamics";
import { ar1Parameters, estimateCovariance } from "@carryover/estimation";
import { solve } from "@carryover/solver";
import { results } from "@carryover/tables";
import { calibratedModel } from "../stored/calibration.ts";
import { byQuarter } from "../stored/curve.ts";
import { storedEquilibrium } from "../stored/equilibrium.ts";

const normalQuantile975 = 1.959963984540054;

/** The central response, with a pointwise 95% band by the delta method. Derivatives are central differences. */
export const run: Task<unknown> = ({ tables }) => {
  const { equilibrium, calibration } = storedEquilibrium(tables);
  const [estimate] = results.estimates.rows(tables);
  const process = { mean: estimate.mean, persistence: estimate.persistence, sd: estimate.sd };
  const central = impulseResponse(equilibrium);
  const steps = { mean: 1e-4, persistence: (1 - Math.abs(process.persistence)) / 200, sd: process.sd / 200 };
  const firstGuess = (availability: number, state: number): number =>
    equilibrium.rule.price(availability, state);
  const neighbours = Object.fromEntries(
    ar1Parameters.map((name) => {
      const [down, up] = [-1, 1].map((sign) => {
        const rates = tauchen({ ...process, [name]: process[name] + sign * steps[name] });
        return impulseResponse(solve(calibratedModel(calibration, rates), { firstGuess }));
      });
      return [name, { down, up, width: 2 * steps[name] }];
    }),
  );
  const covariances = estimateCovariance.rows(tables);
  const band = responseVariables.flatMap((variable) =>
    central[variable].map((response, quarter) => {
      const slope = (name: string): number => {
        const { down, up, width } = neighbours[name];
        return (up[variable][quarter] - down[variable][quarter]) / width;
      };
      const variance = covariances.reduce(
        (total, row) => total + slope(row.first) * slope(row.second) * row.covariance,
        0,
      );
      const margin = normalQuantile975 * Math.sqrt(variance);
      return { variable, quarter, response, lower: response - margin, upper: response + margin };
    }),
  );
  const label = { variant: estimate.variant, asymptotic_yield: equilibrium.asymptoticYield };
  const baseline = byQuarter(central).map((row) => ({ ...label, ...row }));
  return { tables: [results.responseBand.fromRows(band), results.robustnessResponses.fromRows(baseline)] };
};
