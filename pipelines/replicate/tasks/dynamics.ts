import type { Task } from "@carryover/artifacts";
import { impulseResponse, moments, type ResponseOptions } from "@carryover/dynamics";
import { results } from "@carryover/tables";
import { byQuarter } from "../stored/curve.ts";
import { storedEquilibrium } from "../stored/equilibrium.ts";

export interface DynamicsParameters {
  model: string;
  response?: ResponseOptions;
}

/** A model's moments, and its response if one is asked for. They share the stationary distribution. */
export const run: Task<DynamicsParameters> = ({ parameters: { model, response }, tables }) => {
  const { equilibrium } = storedEquilibrium(tables);
  const { price, stockoutProbability, priceRateCorrelation, conditionalCovariance, warnings } =
    moments(equilibrium);
  const row = {
    model,
    preset: equilibrium.preset,
    asymptotic_yield: equilibrium.asymptoticYield,
    ...price,
    autocorrelation: price.autocorrelation ?? Number.NaN,
    skewness: price.skewness ?? Number.NaN,
    stockout_probability: stockoutProbability,
    price_rate_correlation: priceRateCorrelation,
    conditional_covariance: conditionalCovariance,
  };
  const made = [results.moments.fromRows([row])];
  if (response) {
    const rows = byQuarter(impulseResponse(equilibrium, response)).map((quarter) => ({ model, ...quarter }));
    // At a constant rate a shock can only be unforeseen and brief.
    made.push((model === "constant-rate" ? results.mitShock : results.preciseResponses).fromRows(rows));
  }
  return { tables: made, warnings: [...warnings] };
};
