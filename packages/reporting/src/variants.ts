import type { RowOf, results } from "@carryover/tables";
import { significant } from "./rounding.ts";

const names = new Map([
  ["baseline", "Baseline"],
  ["paper", "Paper's method"],
  ["real-time", "Real-time forecast"],
  ["ex-post", "Ex-post inflation"],
  ["lagged", "Lagged inflation"],
  ["three-month", "Three-month yield"],
  ["latest", "Latest sample"],
]);

/** A variant of the estimate, as a reader sees it. */
export const variantName = (variant: string): string => names.get(variant) ?? variant;

const expectations = new Map([
  ["paper", "the paper's forecast of inflation"],
  ["real-time", "a real-time forecast of inflation"],
  ["ex-post", "ex-post inflation"],
  ["lagged", "lagged inflation"],
]);

/** A measure of expected inflation, as a phrase. */
export const expectationsName = (key: string): string => expectations.get(key) ?? key;

export type Estimate = RowOf<typeof results.estimates>;

/** Whether two variants arrive at the same process. */
export const sameEstimate = (one: Estimate, other: Estimate): boolean =>
  (["mean", "persistence", "sd"] as const).every(
    (key) => significant(one[key], 10) === significant(other[key], 10),
  );

export const sampleOf = (estimate: Estimate): string => `${estimate.first_quarter}–${estimate.last_quarter}`;
