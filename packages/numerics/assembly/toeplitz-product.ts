import { horner, storeEight } from "./lanes";

/** The twin of `toeplitzProduct`. A row of `dense`, `diagonals` and `out` has eight numbers, whose sums stay in registers. */
export function toeplitzProduct(
  starts: usize,
  indices: usize,
  values: usize,
  dense: usize,
  diagonals: usize,
  out: usize,
  rows: usize,
  reach: usize,
): void {
  for (let row: usize = 0; row < rows; row++) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    const shifted = diagonals + (reach - row) * 64;
    const end = load<usize>(starts + row * 4, 4);
    for (let entry = load<usize>(starts + row * 4); entry < end; entry++) {
      const weight = v128.load64_splat(values + entry * 8);
      const column = load<usize>(indices + entry * 4) * 64;
      const from = dense + column;
      const factors = shifted + column;
      s0 = horner(s0, weight, f64x2.mul(v128.load(from), v128.load(factors)));
      s1 = horner(s1, weight, f64x2.mul(v128.load(from, 16), v128.load(factors, 16)));
      s2 = horner(s2, weight, f64x2.mul(v128.load(from, 32), v128.load(factors, 32)));
      s3 = horner(s3, weight, f64x2.mul(v128.load(from, 48), v128.load(factors, 48)));
    }
    storeEight(out + row * 64, s0, s1, s2, s3);
  }
}
