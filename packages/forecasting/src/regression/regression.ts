import type { Sampling } from "@carryover/estimation";
import { type Predictors, varianceShareOfMeans } from "../predictors.ts";

/**
 * One horizon's regression of the change in the log real price on its `Predictors`:
 *
 *     p(t + h) − p(t) = a·r + b·g + exp(c₀ + c₁·v₆ + c₂·v₆₀ + c₃·g) · t(ν)
 */
export type Coefficients = readonly [
  a: number,
  b: number,
  c0: number,
  c1: number,
  c2: number,
  c3: number,
  nu: number,
];

/** By rising horizon, in months. */
export type CoefficientTable = readonly (readonly [months: number, coefficients: Coefficients])[];

/** The centre, scale and degrees of freedom of a Student's t for the log real price. */
export interface StudentForecast {
  centre: number;
  scale: number;
  degrees: number;
}

export function regress(coefficients: Coefficients, now: Predictors): StudentForecast {
  const [a, b, c0, c1, c2, c3, degrees] = coefficients;
  return {
    centre: now.logPrice + a * now.momentum + b * now.gap,
    scale: Math.exp(c0 + c1 * now.recentVolatility + c2 * now.longVolatility + c3 * now.gap),
    degrees,
  };
}

/** Between the table's horizons, each coefficient is linear in the months. */
function coefficientsAt(table: CoefficientTable, months: number): Coefficients {
  const next = Math.max(
    1,
    table.findIndex(([horizon]) => horizon >= months),
  );
  const [[from, before], [to, after]] = [table[next - 1], table[next]];
  const part = (months - from) / (to - from);
  return before.map((value, at) => value + part * (after[at] - value)) as unknown as Coefficients;
}

/** The forecast for any month within a table's horizons. */
export function regressionForecast(
  table: CoefficientTable,
  now: Predictors,
  months: number,
  sampling: Sampling,
): StudentForecast {
  const forecast = regress(coefficientsAt(table, months), now);
  return { ...forecast, scale: forecast.scale / Math.sqrt(varianceShareOfMeans(sampling, months)) };
}
