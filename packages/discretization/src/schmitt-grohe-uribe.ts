import { inputError } from "@carryover/errors";
import { type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import { communicatingClass } from "./communication.ts";

/** x(t) = coefficients · x(t−1) + impact · ε(t), in deviations, with independent standard normal ε. */
export interface VectorAutoregression {
  coefficients: number[][];
  impact: number[][];
}

export interface SimulatedChainOptions {
  /** Grid points for each variable, over ±√10 stationary standard deviations. */
  points: number[];
  periods: number;
  /** The source of standard normals. Each period takes one for each column of `impact`. */
  normal: () => number;
}

const timesTransposed = (a: number[][], b: number[][]): number[][] =>
  a.map((row) => b.map((other) => row.reduce((total, value, k) => total + value * other[k], 0)));

/** The stationary covariance Σ = AΣAᵀ + BBᵀ, by doubling. */
export function stationaryCovariance({ coefficients, impact }: VectorAutoregression): number[][] {
  let covariance = timesTransposed(impact, impact);
  let power = coefficients;
  for (let doubling = 0; doubling < 50; doubling++) {
    if (power.flat().every((value) => Math.abs(value) < 1e-20)) return covariance;
    const added = timesTransposed(timesTransposed(power, covariance), power);
    covariance = covariance.map((row, i) => row.map((value, j) => value + added[i][j]));
    const columns = power.map((_, j) => power.map((row) => row[j]));
    power = timesTransposed(power, columns);
  }
  throw inputError(
    "The VAR is not stationary: its coefficients must have all eigenvalues inside the unit circle.",
  );
}

/**
 * Schmitt-Grohé and Uribe's chain for any stationary VAR(1): simulate it from zero, send each draw to its nearest
 * cell, and count transitions. States are the recurrent cells, with the last variable varying fastest.
 */
export function schmittGroheUribe(
  process: VectorAutoregression,
  { points, periods, normal }: SimulatedChainOptions,
): { transition: SparseMatrix; states: number[][] } {
  const { coefficients, impact } = process;
  const reach = stationaryCovariance(process).map((row, i) => Math.sqrt(10 * row[i]));
  const steps = reach.map((half, i) => (points[i] > 1 ? (2 * half) / (points[i] - 1) : 0));
  const cellOf = (x: Float64Array): number => {
    let cell = 0;
    for (let i = 0; i < x.length; i++) {
      const index = steps[i] > 0 ? Math.round((x[i] + reach[i]) / steps[i]) : 0;
      cell = cell * points[i] + Math.max(0, Math.min(points[i] - 1, index));
    }
    return cell;
  };

  const counts = new Map<number, Map<number, number>>();
  let [x, next] = [new Float64Array(points.length), new Float64Array(points.length)];
  const shocks = new Float64Array(impact[0].length);
  let from = cellOf(x);
  for (let period = 1; period < periods; period++) {
    for (let k = 0; k < shocks.length; k++) shocks[k] = normal();
    for (let i = 0; i < x.length; i++) {
      next[i] = 0;
      for (let j = 0; j < x.length; j++) next[i] += coefficients[i][j] * x[j];
      for (let k = 0; k < shocks.length; k++) next[i] += impact[i][k] * shocks[k];
    }
    [x, next] = [next, x];
    const to = cellOf(x);
    const row = counts.get(from) ?? new Map<number, number>();
    counts.set(from, row.set(to, (row.get(to) ?? 0) + 1));
    from = to;
  }

  const cells = [...counts.keys()].sort((a, b) => a - b);
  const rows = cells.map((cell) => counts.get(cell) ?? new Map<number, number>());
  const matrix = sparseMatrix(cells.length, cells.length, (row, add) => {
    for (const [column, cell] of cells.entries()) add(column, rows[row].get(cell) ?? 0);
  });
  const busiest = rows.reduce((best, row, index) => (row.size > rows[best].size ? index : best), 0);
  const { kept, transition } = communicatingClass(matrix, busiest);
  const states = kept.map((index) =>
    points.map((count, i) => {
      const cellsPerStep = points.slice(i + 1).reduce((product, later) => product * later, 1);
      return ((Math.floor(cells[index] / cellsPerStep) % count) - (count - 1) / 2) * steps[i];
    }),
  );
  return { transition, states };
}
