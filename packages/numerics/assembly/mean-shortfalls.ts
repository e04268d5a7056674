/**
 * For piecewise linear functions c, one for each state z, and each base b:
 * out[z, b] = Σ weights[n] · min(c(bases[b] + shifts[z] + nodes[n]) − ceiling, 0).
 *
 * State z has the knots from z · stride to last[z], with four coefficients each, of which the first two are used.
 * Below its first knot, c(x) is x, up to the value at that knot.
 *
 * `hints` remembers each argument's segment from the call before. Successive iterates barely move their knots, so
 * the search is usually two comparisons that the processor predicts. Any contents are safe.
 */
export function meanShortfalls(
  hints: usize,
  knots: usize,
  coefficients: usize,
  last: usize,
  shifts: usize,
  bases: usize,
  nodes: usize,
  weights: usize,
  out: usize,
  states: usize,
  stride: usize,
  baseCount: usize,
  nodeCount: usize,
  ceiling: f64,
): void {
  let hint = hints;
  for (let state: usize = 0; state < states; state++) {
    const ownKnots = knots + state * stride * 8;
    const ownCoefficients = coefficients + state * stride * 32;
    const top = load<usize>(last + state * 4) - state * stride;
    const shift = load<f64>(shifts + state * 8);
    const firstKnot = load<f64>(ownKnots);
    const firstValue = load<f64>(ownCoefficients);
    for (let b: usize = 0; b < baseCount; b++) {
      const base = load<f64>(bases + b * 8) + shift;
      let total: f64 = 0;
      for (let n: usize = 0; n < nodeCount; n++, hint += 2) {
        const x = base + load<f64>(nodes + n * 8);
        let value = x;
        if (x >= firstKnot) {
          let knot = <usize>load<u16>(hint);
          if (knot > top) knot = top;
          while (load<f64>(ownKnots + knot * 8) > x) knot--;
          while (knot < top && load<f64>(ownKnots + knot * 8, 8) <= x) knot++;
          store<u16>(hint, <u16>knot);
          const at = ownCoefficients + knot * 32;
          value = load<f64>(at) + (x - load<f64>(ownKnots + knot * 8)) * load<f64>(at, 8);
        } else if (x > firstValue) value = firstValue;
        if (value < ceiling) total += load<f64>(weights + n * 8) * (value - ceiling);
      }
      store<f64>(out + (state * baseCount + b) * 8, total);
    }
  }
}
