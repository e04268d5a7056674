import type { Task } from "@carryover/artifacts";
import { ar1Parameters, estimateCovariance, estimateFromSeries } from "@carryover/estimation";
import { seriesFromTables } from "@carryover/ingest";
import { results } from "@carryover/tables";
import { rateWarnings } from "../../data/rate-warnings.ts";
import type { RealRateParameters } from "./real-rate.ts";

export interface EstimateParameters extends RealRateParameters {
  variant: string;
}

/** One row of `estimates`, and its covariance. Data after the sample leave every bit of them unchanged. */
export const run: Task<EstimateParameters> = ({ parameters, tables }) => {
  const { variant, expectations } = parameters;
  const [yields, cpi] = [seriesFromTables(tables, parameters.yield), seriesFromTables(tables, "CPIAUCNS")];
  const estimate = estimateFromSeries(yields, cpi, parameters);
  const { from, to, observations, mean, persistence, sd, standardErrors, covariance } = estimate;
  // A variant only checks the baseline, whose sample is the one that the user chose.
  const warnings = [
    ...estimate.warnings,
    ...(variant === "baseline" ? rateWarnings(yields, cpi, estimate) : []),
  ];
  const row = {
    variant,
    yield_series: parameters.yield,
    expectations,
    first_quarter: from,
    last_quarter: to,
    observations,
    mean,
    persistence,
    sd,
    mean_se: standardErrors.mean,
    persistence_se: standardErrors.persistence,
    sd_se: standardErrors.sd,
  };
  const pairs = ar1Parameters.flatMap((first, i) =>
    ar1Parameters.map((second, j) => ({ variant, first, second, covariance: covariance[i][j] })),
  );
  return { tables: [results.estimates.fromRows([row]), estimateCovariance.fromRows(pairs)], warnings };
};
