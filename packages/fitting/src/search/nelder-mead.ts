import type { Evaluation, MaximiserOptions } from "./maximiser.ts";

interface Vertex {
  /** In steps from the start, along the coordinates that move. */
  at: number[];
  value: number;
}

/** The point that lies `share` of the way from one place to another. */
const towards = (from: number[], to: number[], share: number): number[] =>
  from.map((value, i) => value + share * (to[i] - value));

/**
 * Nelder and Mead's (1965) method, which needs no derivative and is not misled by jumps. The lowest vertex is
 * reflected through the centre of the others; then the simplex expands, contracts or shrinks towards the highest.
 */
function iterateSimplex(
  vertexAt: (at: number[]) => Vertex,
  dimensions: number,
  isDone: (size: number) => boolean,
): void {
  const origin = new Array<number>(dimensions).fill(0);
  const centre = [...origin];
  let simplex = [origin, ...origin.map((_, i) => origin.with(i, 1))].map(vertexAt);
  for (;;) {
    simplex.sort((a, b) => (a.value === b.value ? 0 : b.value - a.value));
    const highest = simplex[0];
    const lowest = simplex[dimensions];
    let size = 0;
    for (let i = 0; i < dimensions; i++) {
      let total = 0;
      for (let other = 0; other < dimensions; other++) total += simplex[other].at[i];
      centre[i] = total / dimensions;
      for (const { at } of simplex) size = Math.max(size, Math.abs(at[i] - centre[i]));
    }
    if (isDone(size)) return;

    const reflected = vertexAt(towards(centre, lowest.at, -1));
    if (reflected.value > highest.value) {
      const expanded = vertexAt(towards(centre, lowest.at, -2));
      simplex[dimensions] = expanded.value > reflected.value ? expanded : reflected;
    } else if (reflected.value > simplex[dimensions - 1].value) {
      simplex[dimensions] = reflected;
    } else {
      const contracted = vertexAt(towards(centre, lowest.at, reflected.value > lowest.value ? -0.5 : 0.5));
      if (contracted.value > Math.max(reflected.value, lowest.value)) simplex[dimensions] = contracted;
      else simplex = [highest, ...simplex.slice(1).map(({ at }) => vertexAt(towards(highest.at, at, 0.5)))];
    }
  }
}

/**
 * Maximises within bounds. The objective is −∞ where a point is infeasible. A point beyond a bound counts as the
 * nearest one within, less its distance from that, so that the simplex turns back without collapsing.
 * `steps` are the edges of the first simplex, and `tolerance` is the size of the last as a share of them.
 */
export function maximiseByNelderMead(
  objective: (point: number[]) => number,
  { start, steps, bounds, tolerance, maxEvaluations, until }: MaximiserOptions,
): Evaluation {
  const free = [...steps.keys()].filter((i) => steps[i] !== 0);
  if (free.length === 0) return { point: [...start], value: objective([...start]) };
  let best: Evaluation = { point: [...start], value: -Infinity };
  let evaluations = 0;
  const vertexAt = (at: number[]): Vertex => {
    if (evaluations++ >= maxEvaluations) return { at, value: -Infinity };
    const point = [...start];
    let overshoot = 0;
    for (let place = 0; place < free.length; place++) {
      const i = free[place];
      const wanted = start[i] + at[place] * steps[i];
      point[i] = Math.max(bounds[i].lower, Math.min(bounds[i].upper, wanted));
      overshoot += Math.abs((wanted - point[i]) / steps[i]);
    }
    const value = objective(point);
    if (value > best.value) best = { point, value };
    return { at, value: value - overshoot };
  };
  iterateSimplex(
    vertexAt,
    free.length,
    (size) => size < tolerance || evaluations >= maxEvaluations || !!until?.(),
  );
  return best;
}
