import { forecastAutoregression } from "./autoregression.ts";

export const expectationNames = ["paper", "real-time", "ex-post", "lagged"] as const;

/** How inflation over the coming year is expected. */
export type Expectations = (typeof expectationNames)[number];

/** Expected inflation at t as a function of π(t + first) … π(t + last), where π(t) = CPI(t+4)/CPI(t) − 1. */
export interface ExpectationRule {
  first: number;
  last: number;
  expect(inflation: number[]): number;
}

export const expectationRules: Record<Expectations, ExpectationRule> = {
  paper: { first: -120, last: -1, expect: (window) => forecastAutoregression(window, { lags: 4, steps: 1 }) },
  // π(t−4) is the latest that uses no price after t.
  "real-time": {
    first: -123,
    last: -4,
    expect: (window) => forecastAutoregression(window, { lags: 4, steps: 4 }),
  },
  "ex-post": { first: 0, last: 0, expect: ([inflation]) => inflation },
  lagged: { first: -1, last: -1, expect: ([inflation]) => inflation },
};

/** How many quarters of the CPI, before a date and after it, enter that date's expected inflation. */
export function cpiReach(expectations: Expectations): { before: number; after: number } {
  const { first, last } = expectationRules[expectations];
  return { before: -first, after: last + 4 };
}

/** Inflation over the year after the last of some consecutive quarters of a price index, as it could be expected then. Too few quarters give none. */
export function realTimeInflation(index: readonly number[]): number | undefined {
  const { before } = cpiReach("real-time");
  if (index.length <= before) return undefined;
  const used = index.slice(-before - 1);
  return expectationRules["real-time"].expect(used.slice(4).map((later, at) => later / used[at] - 1));
}
