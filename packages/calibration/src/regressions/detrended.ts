import { type OrthogonalBasis, orthogonalBasis, Recent, residualsOn, splineBasis } from "@carryover/numerics";
import type { BalanceSheet } from "../balance-sheet.ts";

/** A knot for every ten years or part of them, and one more. */
export const usualKnots = (years: number): number => 1 + Math.ceil(years / 10);

/** The spline over every year, over those that have a year before, and over those that also have a year after. */
type Splines = Record<"whole" | "lagged" | "inner", OrthogonalBasis>;

// A refinement detrends thousands of samples of one length.
const recentSplines = new Recent<Splines>();

function splinesOf(years: number, knots: number): Splines {
  const whole = splineBasis(years, knots);
  const upTo = (end: number): OrthogonalBasis =>
    orthogonalBasis(whole.map((column) => column.subarray(1, end)));
  return { whole, lagged: upTo(years), inner: upTo(years - 1) };
}

/** A balance sheet in shares of its trend, which is a spline fitted to log production. */
export interface Detrended {
  splines: Splines;
  /** T, in the unit of production. */
  trend: Float64Array;
  /** q = Q/T. */
  production: Float64Array;
  /** s = S/T. */
  stocks: Float64Array;
  /** p, which keeps its own trend. */
  logPrices: Float64Array;
  logArea?: Float64Array;
}

const logs = (values: number[]): Float64Array => new Float64Array(values).map(Math.log);

export function detrended(sheet: BalanceSheet, knots = usualKnots(sheet.production.length)): Detrended {
  const years = sheet.production.length;
  const splines = recentSplines.get(Float64Array.of(years, knots), () => splinesOf(years, knots));
  const production = residualsOn(splines.whole, logs(sheet.production)).map(Math.exp);
  const trend = production.map((share, t) => sheet.production[t] / share);
  return {
    splines,
    trend,
    production,
    stocks: trend.map((size, t) => sheet.stocks[t] / size),
    logPrices: logs(sheet.prices),
    logArea: sheet.area && logs(sheet.area),
  };
}
