import { highs, horner, lows } from "./lanes";

const segmentBytes: usize = 96;

/** The segment that holds a consumption, searched from the one at `hint`, which is moved there. */
function segmentOf(segments: usize, hint: usize, consumption: f64): usize {
  let at = segments + load<usize>(hint) * 8;
  while (load<f64>(at) >= consumption && load<f64>(at) > -Infinity) at -= segmentBytes;
  while (load<f64>(at, 8) < consumption) at += segmentBytes;
  store<usize>(hint, (at - segments) >> 3);
  return at;
}

/**
 * The twin of `InverseRule`'s loop, two entries at a time. An entry has a period, a weight and a hint; `entries` is even.
 * `out` gets each period's availability, and then each one's slope.
 */
export function invertRule(
  segments: usize,
  periodOf: usize,
  weights: usize,
  hints: usize,
  consumptions: usize,
  out: usize,
  entries: usize,
  periods: usize,
): void {
  memory.fill(out, 0, periods * 16);
  const slopes = out + periods * 8;
  for (let entry: usize = 0; entry < entries * 4; entry += 8) {
    const first = load<usize>(periodOf + entry) * 8;
    const second = load<usize>(periodOf + entry, 4) * 8;
    const a = inline.always(segmentOf(segments, hints + entry, load<f64>(consumptions + first)));
    const b = inline.always(segmentOf(segments, hints + entry + 4, load<f64>(consumptions + second)));
    const consumption = f64x2(load<f64>(consumptions + first), load<f64>(consumptions + second));
    const rise = f64x2.sub(consumption, lows(v128.load(a, 16), v128.load(b, 16)));
    const width = highs(v128.load(a, 32), v128.load(b, 32));
    const linear = lows(v128.load(a, 48), v128.load(b, 48));
    const square = highs(v128.load(a, 48), v128.load(b, 48));
    const cube = lows(v128.load(a, 64), v128.load(b, 64));
    const twoSquares = f64x2.add(square, square);
    const threeCubes = f64x2.mul(cube, f64x2.splat(3));
    const bend = horner(
      lows(v128.load(a, 80), v128.load(b, 80)),
      rise,
      highs(v128.load(a, 80), v128.load(b, 80)),
    );
    let t = f64x2.mul(rise, horner(highs(v128.load(a, 64), v128.load(b, 64)), rise, bend));
    for (let step = 0; step < 30; step++) {
      const excess = f64x2.sub(f64x2.mul(t, horner(linear, t, horner(square, t, cube))), rise);
      const change = f64x2.div(excess, horner(linear, t, horner(twoSquares, t, threeCubes)));
      t = f64x2.pmin(f64x2.pmax(f64x2.sub(t, change), lows(v128.load(a, 32), v128.load(b, 32))), width);
      if (!v128.any_true(f64x2.gt(f64x2.abs(change), f64x2.mul(width, f64x2.splat(1e-4))))) break;
    }
    const weight = v128.load(weights + entry * 2);
    const availability = f64x2.mul(weight, f64x2.add(highs(v128.load(a, 16), v128.load(b, 16)), t));
    const slope = f64x2.div(weight, horner(linear, t, horner(twoSquares, t, threeCubes)));
    store<f64>(out + first, load<f64>(out + first) + f64x2.extract_lane(availability, 0));
    store<f64>(slopes + first, load<f64>(slopes + first) + f64x2.extract_lane(slope, 0));
    store<f64>(out + second, load<f64>(out + second) + f64x2.extract_lane(availability, 1));
    store<f64>(slopes + second, load<f64>(slopes + second) + f64x2.extract_lane(slope, 1));
  }
}
