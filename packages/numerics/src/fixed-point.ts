import { AndersonMixer } from "./anderson.ts";

export interface FixedPointProblem {
  /** Writes g(x) to `out`. */
  map(x: Float64Array, out: Float64Array): void;
  distance(x: Float64Array, image: Float64Array): number;
  start: Float64Array;
  tolerance: number;
  maxIterations: number;
  /** How many past steps Anderson acceleration uses; 0 gives plain successive approximation. */
  depth: number;
}

export interface FixedPoint {
  solution: Float64Array;
  iterations: number;
  distance: number;
  converged: boolean;
}

/**
 * Iterates x → g(x) until the distance between them is below the tolerance.
 *
 * Acceleration is safeguarded. When it overshoots or stalls, the iteration returns to the best point seen and takes
 * plain steps, twice as many each time, so it converges whenever successive approximation does.
 */
export function fixedPoint({
  map,
  distance,
  start,
  tolerance,
  maxIterations,
  depth,
}: FixedPointProblem): FixedPoint {
  if (maxIterations <= 0) return { solution: start, iterations: 0, distance: Infinity, converged: false };
  const x = start.slice();
  const image = new Float64Array(x.length);
  const mixer = depth > 0 ? new AndersonMixer(x.length, depth) : undefined;
  const best = { image: start.slice(), distance: Infinity, iteration: 0 };
  let plainSteps = 2;
  let plainUntil = 2;
  let gap = Infinity;
  for (let iteration = 1; iteration <= maxIterations; iteration++) {
    map(x, image);
    gap = distance(x, image);
    if (gap < tolerance) return { solution: image, iterations: iteration, distance: gap, converged: true };
    const isPlain = !mixer || iteration <= plainUntil;
    if (isPlain && Number.isNaN(gap))
      return { solution: image, iterations: iteration, distance: gap, converged: false };
    if (mixer && (isPlain || gap < best.distance)) {
      best.image.set(image);
      best.distance = gap;
      best.iteration = iteration;
    }
    if (isPlain) x.set(image);
    else if (gap < 10 * best.distance && iteration - best.iteration < 30) mixer.advance(x, image);
    else {
      x.set(best.image);
      mixer.forget();
      plainSteps *= 2;
      plainUntil = iteration + plainSteps;
    }
  }
  return { solution: mixer ? best.image : image, iterations: maxIterations, distance: gap, converged: false };
}
