import { autocorrelation, mean, standardDeviation, sum } from "@carryover/numerics";
import type { ScoreRow } from "./scores.ts";

export interface ForecasterRecord {
  /** The mean log density of the log real price. Higher is better. */
  logScore: number;
  /** The first forecaster's log score less this one's. */
  gain: number;
  /** Of that gain. */
  standardError: number;
  /** The share of outcomes within the central bands of 50% and 90%. */
  coverage: { 50: number; 90: number };
}

/** How the forecasts of one horizon fared. */
export interface HorizonRecord {
  /** The horizon, in periods. */
  ahead: number;
  /** How many forecasts were scored. */
  forecasts: number;
  /** By the forecaster's name. */
  scores: Record<string, ForecasterRecord>;
}

/**
 * The standard error of a mean, by Newey and West (1987). Each value shares part of its span with the next `overlap`, and
 * twice that many lags are allowed for.
 */
function standardErrorOf(values: number[], overlap: number): number {
  const lags = 2 * overlap;
  const weighted = Array.from(
    { length: lags },
    (_, at) => (1 - (at + 1) / (lags + 1)) * autocorrelation(values, at + 1),
  );
  return standardDeviation(values) * Math.sqrt((1 + 2 * sum(weighted)) / values.length);
}

function recordOf(rows: ScoreRow[], first: ScoreRow[], overlap: number): ForecasterRecord {
  const gains = rows.map((row, at) => first[at].log_score - row.log_score);
  // Series share their shocks, so the gains of one origin count as one observation.
  const byOrigin = new Map<string, number[]>();
  for (const [at, { origin }] of rows.entries())
    byOrigin.set(origin, [...(byOrigin.get(origin) ?? []), gains[at]]);
  const within = (band: number): number =>
    mean(rows.map((row) => Number(Math.abs(row.probability - 0.5) <= band / 2)));
  return {
    logScore: mean(rows.map((row) => row.log_score)),
    gain: mean(gains),
    standardError: standardErrorOf([...byOrigin.values()].map(mean), overlap),
    coverage: { 50: within(0.5), 90: within(0.9) },
  };
}

/**
 * Sums up the rows of `scoreWindow`, for one series or several, given in the order of time. Gains are those of the first forecaster.
 *
 * @param originSpacing is the number of periods from one origin to the next, such as 3 for months from quarters' ends.
 */
export function trackRecord(rows: readonly ScoreRow[], originSpacing = 1): HorizonRecord[] {
  const names = [...new Set(rows.map(({ forecaster }) => forecaster))];
  return [...new Set(rows.map(({ ahead }) => ahead))].map((ahead) => {
    const byName = names.map((name) => rows.filter((row) => row.ahead === ahead && row.forecaster === name));
    const overlap = Math.ceil(ahead / originSpacing) - 1;
    const records = names.map((name, at) => [name, recordOf(byName[at], byName[0], overlap)]);
    return { ahead, forecasts: byName[0].length, scores: Object.fromEntries(records) };
  });
}
