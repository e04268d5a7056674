// A cubic is four coefficients from the place `at` on, in rising powers.

export const cubicAt = (c: Float64Array, at: number, t: number): number =>
  c[at] + t * (c[at + 1] + t * (c[at + 2] + t * c[at + 3]));

export const cubicSlope = (c: Float64Array, at: number, t: number): number =>
  c[at + 1] + t * (2 * c[at + 2] + 3 * t * c[at + 3]);

/**
 * Where a cubic takes a value that lies between its first and `last`, which it has at `width`. This is Newton's method
 * from the chord, with a bisection wherever it would leave what brackets the root.
 */
export function cubicRoot(c: Float64Array, at: number, value: number, width: number, last: number): number {
  const rise = last - c[at];
  const noise = 2 * Number.EPSILON * Math.max(Math.abs(c[at]), Math.abs(last));
  let low = 0;
  let high = width;
  let t = rise === 0 ? 0 : (width * (value - c[at])) / rise;
  for (let step = 0; step < 60; step++) {
    const excess = cubicAt(c, at, t) - value;
    if (Math.abs(excess) <= noise) break;
    if (excess > 0 === rise > 0) high = t;
    else low = t;
    const next = t - excess / cubicSlope(c, at, t);
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}
