/** Series with one value for each period, from the first. A forecaster that needs more than prices extends it. */
export type PriceHistory = { prices: number[] } & Record<string, number[]>;

/** A forecast of the log real price of one period. */
export interface Density {
  logDensity(logPrice: number): number;
  /** The probability of a lower price. */
  cdf(logPrice: number): number;
}

/**
 * Looks ahead from the last period of a history, with one density for each of the rising `horizons`. In a backtest each
 * call has a longer history than the one before, so a filter may go on from where it stopped.
 */
export type Predict<Series> = (history: Series, horizons: readonly number[]) => Density[];

/** A way to forecast a price. It is only ever shown what was known at the time, so it cannot look ahead. */
export interface Forecaster<Series extends PriceHistory = PriceHistory> {
  /** Its key in JSON and CSV. */
  readonly name: string;
  /** Its name in a sentence, without an article. */
  readonly label: string;
  /** Estimates any parameters, which then serve until the next refit. A `CarryoverError` says that these data cannot. */
  estimate(history: Series): Predict<Series>;
}

/** A forecaster that is estimated afresh for every forecast. */
export const alwaysRefitted = <Series extends PriceHistory>(
  forecaster: Forecaster<Series>,
): Forecaster<Series> => ({
  ...forecaster,
  estimate: () => (history, horizons) => forecaster.estimate(history)(history, horizons),
});
