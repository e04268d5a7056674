/** A point and the objective's value there. */
export interface Peak {
  point: number[];
  value: number;
}

export interface Climb {
  start: readonly number[];
  /** The first simplex's edge along each coordinate. A coordinate with a step of zero stays where it is. */
  steps: readonly number[];
  bounds: readonly { lower: number; upper: number }[];
  /** The size of the last simplex, in steps. */
  tolerance: number;
  maxEvaluations: number;
  /** Ends the climb early. */
  until?(): boolean;
}

interface Vertex {
  /** In steps from the start, along the coordinates that move. */
  at: number[];
  height: number;
}

/** The point that lies `share` of the way from one place to another. */
const towards = (from: number[], to: number[], share: number): number[] =>
  from.map((value, i) => value + share * (to[i] - value));

/**
 * Nelder and Mead's (1965) method, which needs no derivative and takes jumps in its stride. The lowest vertex is
 * reflected through the centre of the others; then the simplex expands, contracts or shrinks towards the highest.
 */
function climbSimplex(
  vertexAt: (at: number[]) => Vertex,
  dimensions: number,
  isDone: (size: number) => boolean,
): void {
  const origin = new Array<number>(dimensions).fill(0);
  const centre = [...origin];
  let simplex = [origin, ...origin.map((_, i) => origin.with(i, 1))].map(vertexAt);
  for (;;) {
    simplex.sort((a, b) => (a.height === b.height ? 0 : b.height - a.height));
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
    if (reflected.height > highest.height) {
      const expanded = vertexAt(towards(centre, lowest.at, -2));
      simplex[dimensions] = expanded.height > reflected.height ? expanded : reflected;
    } else if (reflected.height > simplex[dimensions - 1].height) {
      simplex[dimensions] = reflected;
    } else {
      const contracted = vertexAt(towards(centre, lowest.at, reflected.height > lowest.height ? -0.5 : 0.5));
      if (contracted.height > Math.max(reflected.height, lowest.height)) simplex[dimensions] = contracted;
      else simplex = [highest, ...simplex.slice(1).map(({ at }) => vertexAt(towards(highest.at, at, 0.5)))];
    }
  }
}

/**
 * Maximises within bounds. The objective is −∞ where a point is infeasible. A point beyond a bound counts as the
 * nearest one within, less its distance from that, so that the simplex turns back without collapsing.
 */
export function maximise(
  objective: (point: number[]) => number,
  { start, steps, bounds, tolerance, maxEvaluations, until }: Climb,
): Peak {
  const free = [...steps.keys()].filter((i) => steps[i] !== 0);
  if (free.length === 0) return { point: [...start], value: objective([...start]) };
  let best: Peak = { point: [...start], value: -Infinity };
  let evaluations = 0;
  const vertexAt = (at: number[]): Vertex => {
    if (evaluations++ >= maxEvaluations) return { at, height: -Infinity };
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
    return { at, height: value - overshoot };
  };
  climbSimplex(
    vertexAt,
    free.length,
    (size) => size < tolerance || evaluations >= maxEvaluations || !!until?.(),
  );
  return best;
}
