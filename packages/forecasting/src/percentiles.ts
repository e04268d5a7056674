/** The percentiles that every forecast gives. */
export const percentiles = ["5", "25", "50", "75", "95"] as const;

export type Percentile = (typeof percentiles)[number];

/** By percentile, and then by period. */
export type Quantiles = Record<Percentile, number[]>;

export const percentileHeadings = percentiles.map((at) => (at === "50" ? "median" : `${at}%`));

export const byPercentile = <Value>(valueAt: (percentile: Percentile) => Value): Record<Percentile, Value> =>
  Object.fromEntries(percentiles.map((at) => [at, valueAt(at)])) as Record<Percentile, Value>;

/** The percentiles as columns of a table. */
export const percentileColumns = {
  p5: ["float", "The price's 5th percentile"],
  p25: ["float", "Its 25th percentile"],
  p50: ["float", "Its median"],
  p75: ["float", "Its 75th percentile"],
  p95: ["float", "Its 95th percentile"],
} as const;

/** One row's values in those columns. */
export const percentileFields = (priceAt: (percentile: Percentile) => number) =>
  Object.fromEntries(percentiles.map((at) => [`p${at}`, priceAt(at)])) as Record<`p${Percentile}`, number>;
