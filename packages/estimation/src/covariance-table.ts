import { defineTable } from "@carryover/tables";

export const estimateCovariance = defineTable(
  "estimate_covariance",
  "The covariance matrix of each estimate of the real rate's AR(1).",
  {
    variant: ["text", "As in estimates"],
    first: ["text", "mean, persistence or sd"],
    second: ["text", "mean, persistence or sd"],
    covariance: ["float", "Asymptotic covariance of the two estimates"],
  },
);
