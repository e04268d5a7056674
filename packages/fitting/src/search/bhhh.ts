import { leastSquares } from "@carryover/estimation";
import { dot, sum } from "@carryover/numerics";
import type { Evaluation, MaximiserOptions } from "./maximiser.ts";

/** As multiples of a coordinate's step: the finite difference that gives a derivative, and the longest move. */
const [difference, longestMove] = [0.004, 2];

/** A direction that the data say nothing about gets this much curvature, so that the move along it stays finite. */
const leastCurvature = 0.02;

/** Solves (SᵀS + leastCurvature)·move = Sᵀ1, which is a ridge regression of ones on the columns of scores. */
function scoringMove(scores: Float64Array[]): number[] {
  const ridge = (own: number): number[] => scores.map((_, i) => (i === own ? Math.sqrt(leastCurvature) : 0));
  const columns = scores.map((column, own) => [...column, ...ridge(own)]);
  return leastSquares(columns, [...scores[0].map(() => 1), ...ridge(-1)]);
}

/**
 * Maximises a smooth log-likelihood within bounds, by the method of Berndt, Hall, Hall and Hausman (1974): the outer
 * product of the periods' scores stands in for the curvature. `termsAt` gives nothing where a point is infeasible.
 * It stops when a move promises or brings a gain below `tolerance`.
 */
export function maximiseByBhhh(
  termsAt: (point: number[]) => Float64Array | undefined,
  { start, steps, bounds, tolerance, maxEvaluations, until }: MaximiserOptions,
): Evaluation {
  let evaluations = 0;
  const visit = (wanted: readonly number[]) => {
    const point = wanted.map((at, i) => Math.max(bounds[i].lower, Math.min(bounds[i].upper, at)));
    const terms = termsAt(point);
    evaluations++;
    return { point, terms, value: terms ? sum(terms) : -Infinity };
  };
  let best = visit(start);
  while (evaluations < maxEvaluations && !until?.()) {
    const { point, terms, value } = best;
    if (!terms) break;
    const free: { axis: number; scores: Float64Array }[] = [];
    // The last coordinates go first. They are the trend's, so their derivatives can use the model that is already solved.
    for (const axis of [...steps.keys()].filter((i) => steps[i] !== 0).reverse()) {
      const { lower, upper } = bounds[axis];
      const change = point[axis] + difference * steps[axis] > upper ? -difference : difference;
      const near = visit(point.with(axis, point[axis] + change * steps[axis])).terms;
      const scores = near?.map((term, t) => (term - terms[t]) / change);
      // A coordinate stays on a bound while the gradient points beyond it.
      if (scores && point[axis] !== (sum(scores) > 0 ? upper : lower)) free.push({ axis, scores });
    }
    if (free.length === 0) break;

    const move = Float64Array.from(scoringMove(free.map(({ scores }) => scores)));
    const slope = dot(
      move,
      Float64Array.from(free, ({ scores }) => sum(scores)),
    );
    if (!(slope / 2 > tolerance)) break;
    const longest = longestMove / Math.max(...move.map(Math.abs));
    const tryLength = (length: number): number => {
      const next = [...point];
      for (const [i, { axis }] of free.entries()) next[axis] += length * move[i] * steps[axis];
      const reached = visit(next);
      if (reached.value > best.value) best = reached;
      return reached.value;
    };
    // A line search. Each try fixes a parabola along the move, whose maximum is the next try unless this one was near it.
    for (let length = Math.min(1, longest), tries = 0; tries < 5; tries++) {
      const shortfall = value + slope * length - tryLength(length);
      const ratio = Math.max(0.2, shortfall > 0 ? (slope * length) / (2 * shortfall) : Infinity);
      const next = Math.min(longest, length * Math.min(ratio, 4));
      if (best.value > value && (tries > 0 || Math.abs(next / length - 1) < 0.4)) break;
      length = next;
    }
    if (best.value - value < tolerance / 2) break;
  }
  return { point: best.point, value: best.value };
}
