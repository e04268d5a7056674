import { sparseProduct } from "./sparse-product";

/** A segment of the price rule: where it starts, where it ends, the price at its start, and its slope. */
const segmentBytes: usize = 32;

/**
 * A step of Algorithm 1 under linear demand. From the value of each grid stock in each state, it builds the piecewise
 * linear price rule f and writes means[z, s] = Σ weights[n] · f(survival · grid[s] + shifts[z] + nodes[n], z). From those
 * come the `next` values, by the matrix Φ·diag(M). The largest change in price is left at the start of `means`.
 *
 * `points` has three numbers for each pair of a stock and a node, in rising order of availability: survival · grid[s],
 * nodes[n], and, as an integer, the pair's byte offset in `prices`. An infinite point ends them. `segments` and
 * `prices` are scratch space: one state's rule, and its prices by node and then stock.
 */
export function linearStep(
  points: usize,
  grid: usize,
  shifts: usize,
  weights: usize,
  starts: usize,
  indices: usize,
  discounting: usize,
  segments: usize,
  prices: usize,
  means: usize,
  values: usize,
  next: usize,
  states: usize,
  stocks: usize,
  nodeCount: usize,
  gradient: f64,
  satiation: f64,
  cap: f64,
  survival: f64,
  cost: f64,
): void {
  const rowBytes = stocks * 8;
  for (let state: usize = 0; state < states; state++) {
    const last = placeSegments(segments, values + state * rowBytes, grid, stocks, gradient, satiation, cap);
    const shift = load<f64>(shifts + state * 8);
    let point = points;
    let x = load<f64>(point) + shift + load<f64>(point, 8);
    for (let at = segments; at <= last; at += segmentBytes) {
      const start = load<f64>(at);
      const end = load<f64>(at, 8);
      const price = load<f64>(at, 16);
      const slope = load<f64>(at, 24);
      while (x < end) {
        store<f64>(prices + load<usize>(point, 16), price + (x - start) * slope);
        point += 24;
        x = load<f64>(point) + shift + load<f64>(point, 8);
      }
    }
    // With an odd number of stocks, the last pair spills into the next state's row before that is written.
    for (let s: usize = 0; s < rowBytes; s += 16) {
      let total = f64x2.splat(0);
      for (let n: usize = 0, at = prices + s; n < nodeCount; n++, at += rowBytes) {
        const price = f64x2.pmax(f64x2.splat(0), v128.load(at));
        total = f64x2.add(total, f64x2.mul(v128.load64_splat(weights + n * 8), price));
      }
      v128.store(means + state * rowBytes + s, total);
    }
  }

  sparseProduct(starts, indices, discounting, <i32>states, means, <i32>stocks, next);
  const end = states * rowBytes;
  // An odd table's last pair ends in the padding, where it must change nothing.
  store<f64>(next + end, 0);
  store<f64>(values + end, -cost);
  let largest = f64x2.splat(0);
  for (let at: usize = 0; at < end; at += 16) {
    const value = f64x2.sub(f64x2.mul(f64x2.splat(survival), v128.load(next + at)), f64x2.splat(cost));
    v128.store(next + at, value);
    largest = f64x2.max(
      largest,
      f64x2.abs(f64x2.sub(clipped(value, cap), clipped(v128.load(values + at), cap))),
    );
  }
  store<f64>(means, max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)));
}

/** Writes one state's rule: inverse demand from the cap down, then a segment from each knot. Returns the last. */
function placeSegments(
  segments: usize,
  values: usize,
  grid: usize,
  stocks: usize,
  gradient: f64,
  satiation: f64,
  cap: f64,
): usize {
  const quantityPerPrice = 1 / gradient;
  let at = segments;
  let start = satiation + cap * quantityPerPrice;
  let price = cap;
  let slope = gradient;
  for (let s: usize = 0; s < stocks && price > 0; s++, at += segmentBytes) {
    let next = load<f64>(values + s * 8);
    if (next > price) next = price;
    if (next < 0) next = 0;
    const end = load<f64>(grid + s * 8) + satiation + next * quantityPerPrice;
    if (s > 0) slope = (next - price) / (end - start);
    storeSegment(at, start, end, price, slope);
    start = end;
    price = next;
  }
  storeSegment(at, start, Infinity, price, slope);
  return at;
}

function storeSegment(at: usize, start: f64, end: f64, price: f64, slope: f64): void {
  store<f64>(at, start);
  store<f64>(at, end, 8);
  store<f64>(at, price, 16);
  store<f64>(at, slope, 24);
}

function clipped(values: v128, cap: f64): v128 {
  return f64x2.pmin(f64x2.pmax(values, f64x2.splat(0)), f64x2.splat(cap));
}
