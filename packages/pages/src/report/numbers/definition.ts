/** A number that the prose can quote. */
export interface Definition {
  meaning: string;
  /** Gives one value, or none in a run that lacks the result. */
  sql: string;
  /** The places shown. A quarter such as 1962Q1 is text, and ignores it. */
  decimals: number;
}

/** `SELECT value FROM source`, where the source may carry its conditions. */
export const select = (meaning: string, value: string, source: string, decimals = 0): Definition => ({
  meaning,
  sql: `SELECT ${value} FROM ${source}`,
  decimals,
});
