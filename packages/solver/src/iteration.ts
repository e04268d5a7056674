import { advice, computationError, message, option } from "@carryover/errors";
import {
  type Correction,
  correctedFixedPoint,
  type FixedPoint,
  type FixedPointProblem,
  fixedPoint,
} from "@carryover/numerics";
import type { PriceOperator } from "./price-operator.ts";

/**
 * The largest change in value, relative to that value. A value near zero would make noise look large, so no change
 * is set against less than the least discounted price that a first unit of stock fetches in any state.
 */
export function relativeChange(
  { model, closing: { grid } }: PriceOperator,
  before: Float64Array,
  after: Float64Array,
): number {
  const cost = model.costAt(0);
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < after.length; i += grid.length) {
    least = Math.min(least, after[i] + cost);
    most = Math.max(most, after[i] + cost);
  }
  const floor = Math.max(least, 1e-6 * most, 1e-300);
  let largest = 0;
  for (let i = 0; i < before.length; i++) {
    const change = Math.abs(after[i] - before[i]);
    if (!(change <= largest * floor)) largest = Math.max(largest, change / Math.max(after[i], floor));
  }
  return largest;
}

type Problem = Omit<FixedPointProblem, "maxIterations"> & { correction?: Correction };

/** Runs the iterations of one solve, on whatever grids and states, and counts their steps against its limit. */
export class Iterations {
  /** Valuing the first guess counts as one. */
  count = 1;
  private readonly limit: number;
  /** The likely cause of a failure to converge, if the model suggests one. */
  private readonly diagnosis?: string;
  private isCorrecting = true;

  constructor(limit: number, diagnosis?: string) {
    this.diagnosis = diagnosis;
    this.limit = limit;
  }

  /** Tries a corrected iteration for at most `steps`. If it fails, nothing is returned, and later iterations go uncorrected. */
  attempt(problem: Problem, steps: number): Float64Array | undefined {
    if (!this.isCorrecting) return undefined;
    // Half of the limit is kept back for the iteration on all states.
    const result = this.run(problem, Math.min(steps, (this.limit - this.count) >> 1));
    this.isCorrecting = result.converged;
    return result.converged ? result.solution : undefined;
  }

  converge(problem: Problem): Float64Array {
    const result = this.run(problem, this.limit - this.count);
    if (result.converged) return result.solution;
    const change =
      result.distance < Infinity ? `: prices still change by ${result.distance.toExponential(1)}` : "";
    throw computationError(
      Number.isNaN(result.distance)
        ? message`The solver did not converge: a price was not a number. ${this.diagnosis ?? "Check that demand and the first guess are finite."}`
        : message`The solver did not converge in ${this.count} iterations${change}. ${this.diagnosis ?? advice("maxIterations", message`Raise ${option("maxIterations")}.`)}`,
    );
  }

  private run({ correction, ...parts }: Problem, maxIterations: number): FixedPoint {
    const problem = { ...parts, maxIterations };
    const result =
      correction && this.isCorrecting ? correctedFixedPoint(problem, correction) : fixedPoint(problem);
    this.count += result.iterations;
    return result;
  }
}
