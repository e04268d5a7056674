import { highs, horner, lows } from "./lanes";

/** Adding this to a number leaves the nearest integer in the low half of its bits. */
const rounder: f64 = 6755399441055744;

/**
 * The twin of the level filter's `carry`, forward. `table` is the normal's distribution function at `lastPoint` + 1
 * places and once more. A row is done two cells at a time, and may run one cell past the end of `later`.
 */
export function carryLaw(
  table: usize,
  least: usize,
  densities: usize,
  need: usize,
  steps: usize,
  earlier: usize,
  later: usize,
  cells: usize,
  lastPoint: f64,
  negligible: f64,
): void {
  const end = cells * 8;
  const last = f64x2.splat(lastPoint);
  memory.fill(later, 0, end + 8);
  let from: usize = 0;
  for (let i: usize = 0; i < end; i += 8) {
    if (load<f64>(earlier + i) < negligible) continue;
    while (from > 0 && load<f64>(need + from) > load<f64>(least + i)) from -= 8;
    while (from < end && load<f64>(need + from, 8) <= load<f64>(least + i)) from += 8;
    const mass = v128.load64_splat(earlier + i);
    const origin = v128.load64_splat(least + i);
    const density = v128.load64_splat(densities + i);
    let before = f64x2.splat(0);
    // Pairs always start at even cells, so that a load finds the last row's store whole.
    for (let j = from & ~15; j < end && f64x2.extract_lane(before, 1) < 1; j += 16) {
      const wanted = f64x2.mul(f64x2.sub(v128.load(need + j, 8), origin), density);
      const position = f64x2.pmin(last, f64x2.pmax(f64x2.splat(0), wanted));
      const whole = f64x2.floor(position);
      const places = f64x2.add(whole, f64x2.splat(rounder));
      const a = v128.load(table + i32x4.extract_lane(places, 0) * 8);
      const b = v128.load(table + i32x4.extract_lane(places, 2) * 8);
      const above = horner(lows(a, b), f64x2.sub(position, whole), f64x2.sub(highs(a, b), lows(a, b)));
      const entries = f64x2.mul(
        f64x2.sub(above, v128.shuffle<f64>(before, above, 1, 2)),
        v128.load(steps + end - i + j),
      );
      v128.store(later + j, horner(v128.load(later + j), entries, mass));
      before = above;
    }
  }
}
