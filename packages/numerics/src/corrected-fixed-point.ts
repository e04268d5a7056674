import { AndersonMixer } from "./anderson.ts";
import { type FixedPoint, type FixedPointProblem, fixedPoint } from "./fixed-point.ts";

/** A way to move g(x) closer to the fixed point, as Newton's method does. */
export interface Correction {
  /** How many steps cost as much as setting it up. They are taken first, in case they suffice. */
  readonly delay: number;
  /** Corrects `image` in place. Says whether its derivative is new, so that earlier steps are no guide to the next. */
  apply(x: Float64Array, image: Float64Array): boolean;
}

/** Corrected and accelerated steps, for as long as every few of them halve the distance. It returns the best. */
function whileGaining(problem: FixedPointProblem, correction: Correction): FixedPoint {
  const { map, distance, start, tolerance, maxIterations, depth } = problem;
  const [x, image] = [start.slice(), new Float64Array(start.length)];
  // The correction has removed the slow modes, for which a long memory would be needed.
  const mixer = new AndersonMixer(x.length, Math.ceil(depth / 2));
  const best = { solution: start.slice(), distance: Infinity };
  let [iterations, goal, deadline] = [0, Infinity, 1];
  while (iterations < Math.min(deadline, maxIterations)) {
    map(x, image);
    iterations++;
    const gap = distance(x, image);
    if (gap < tolerance) return { solution: image, iterations, distance: gap, converged: true };
    if (!(gap < 30 * best.distance)) break;
    if (gap < best.distance) {
      best.solution.set(image);
      best.distance = gap;
    }
    if (gap < goal) [goal, deadline] = [gap / 2, iterations + 6];
    if (correction.apply(x, image)) mixer.forget();
    mixer.advance(x, image);
  }
  return { ...best, iterations, converged: false };
}

/**
 * `fixedPoint`, with a correction wherever it helps. One that stops helping is set aside until the iteration has come
 * much closer without it, so a poor correction costs some steps and never the answer.
 */
export function correctedFixedPoint(problem: FixedPointProblem, correction: Correction): FixedPoint {
  const { tolerance, maxIterations } = problem;
  let result = fixedPoint({ ...problem, maxIterations: Math.min(correction.delay, maxIterations) });
  let { iterations } = result;
  for (let isCorrected = true; ; isCorrected = !isCorrected) {
    const converged = result.distance < tolerance;
    if (converged || iterations >= maxIterations || Number.isNaN(result.distance))
      return { ...result, iterations, converged };
    const rest = { ...problem, start: result.solution, maxIterations: maxIterations - iterations };
    result = isCorrected
      ? whileGaining(rest, correction)
      : fixedPoint({ ...rest, tolerance: Math.max(tolerance, Math.min(result.distance, 1) / 30) });
    iterations += result.iterations;
  }
}
