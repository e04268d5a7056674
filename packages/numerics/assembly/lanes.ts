/** The first numbers of two pairs, as a pair. */
export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/** Their second numbers. */
export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** c + t · rest: a step of Horner's rule. */
export function horner(c: v128, t: v128, rest: v128): v128 {
  return f64x2.add(c, f64x2.mul(t, rest));
}

/** Stores four pairs, one after another. */
export function storeEight(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(to, a);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
  v128.store(to, d, 48);
}
