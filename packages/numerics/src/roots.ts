/**
 * A root of `f` between `low` and `high`, where its signs differ: false position with the Illinois correction,
 * and a bisection every third step so that even a step function is bracketed quickly.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  let a = low;
  let b = high;
  let fa = f(a);
  let fb = f(b);
  if (fa === 0) return a;
  for (let step = 1; step <= 300 && fb !== 0; step++) {
    if (Math.abs(b - a) <= tolerance + 2 * Number.EPSILON * Math.abs(b)) break;
    const secant = (a * fb - b * fa) / (fb - fa);
    const x = step % 3 !== 0 && (secant - a) * (secant - b) < 0 ? secant : (a + b) / 2;
    const fx = f(x);
    if (Math.sign(fx) === Math.sign(fb)) fa /= 2;
    else {
      a = b;
      fa = fb;
    }
    b = x;
    fb = fx;
  }
  return b;
}
