import { defineTable } from "../table.ts";

export const quarterlySeries = defineTable("quarterly_series", "Quarterly means of the input series.", {
  series: ["text", "DGS1, TB3MS or CPIAUCNS"],
  quarter: ["text", "Such as 1962Q1"],
  value: ["float", "Percent a year for a yield; an index for the CPI"],
});

export const provenance = defineTable("provenance", "Where each input series comes from.", {
  series: ["text", "DGS1, TB3MS or CPIAUCNS"],
  title: ["text", "What the series measures"],
  publisher: ["text", "Who publishes it"],
  first_date: ["text", "First observation, YYYY-MM-DD"],
  last_date: ["text", "Last observation, YYYY-MM-DD"],
  observations: ["int", "Number of observations"],
  checksum: ["text", "SHA-256 of the dates and values, the same however the file was saved"],
});

export const realRate = defineTable("real_rate", "Figure 1: the real interest rate.", {
  quarter: ["text", "Such as 1962Q1"],
  year: ["float", "The start of the quarter as a decimal year"],
  nominal_yield: ["float", "Percent a year"],
  expected_inflation: ["float", "Percent a year"],
  real_rate: ["float", "Percent a year"],
  in_sample: ["bool", "Whether the estimate uses this quarter"],
});

export const estimates = defineTable("estimates", "The AR(1) of the gross annual real rate, by variant.", {
  variant: [
    "text",
    "baseline (used by every exhibit), paper, real-time, ex-post, lagged, three-month, latest or all-2022",
  ],
  yield_series: ["text", "DGS1 or TB3MS"],
  expectations: ["text", "paper, real-time, ex-post or lagged"],
  first_quarter: ["text", "Start of the sample"],
  last_quarter: ["text", "End of the sample"],
  observations: ["int", "Quarters in the sample"],
  mean: ["float", "μ, gross annual"],
  persistence: ["float", "ρ, quarterly"],
  sd: ["float", "σ, unconditional: 0.03 is 3 percentage points"],
  mean_se: ["float", "Standard error of μ"],
  persistence_se: ["float", "Standard error of ρ"],
  sd_se: ["float", "Standard error of σ"],
});

export const activityCalibration = defineTable(
  "activity_calibration",
  "The calibration of economic activity.",
  {
    persistence: ["float", "ρ_A; the exhibits round it to two decimals"],
    sensitivity: ["float", "γ; the exhibits round it to two decimals"],
  },
);
