import { sum } from "./vectors.ts";

export const mean = (values: readonly number[]): number => sum(values) / values.length;

function centred(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Its divisor is the number of values. */
export const standardDeviation = (values: readonly number[]): number =>
  Math.sqrt(mean(centred(values).map((gap) => gap * gap)));

/** The mean of a power of the standardised values: skewness for 3, kurtosis for 4. Zero for a constant. */
export function standardMoment(values: readonly number[], power: number): number {
  const sd = standardDeviation(values);
  return sd > 0 ? mean(centred(values).map((gap) => (gap / sd) ** power)) : 0;
}

export function autocorrelation(values: readonly number[], lag: number): number {
  const gaps = centred(values);
  const squares = sum(gaps.map((gap) => gap * gap));
  return squares > 0 ? sum(gaps.slice(lag).map((gap, t) => gap * gaps[t])) / squares : 0;
}
