/** A segment of the price rule: where it starts, where it ends, the price at its start, and its slope. */
const segmentBytes: usize = 32;

/**
 * Steps 2 and 3 of Algorithm 1 under linear demand, up to the sum over next states. From the value of each grid stock
 * in each state, it builds the piecewise linear price rule f and writes
 * out[z, s] = Σ weights[n] · f(survival · grid[s] + shifts[z] + nodes[n], z).
 *
 * `segments` and `cursors` are scratch space: one state's rule, and each node's place along it.
 */
export function linearMeans(
  cursors: usize,
  segments: usize,
  values: usize,
  grid: usize,
  shifts: usize,
  nodes: usize,
  weights: usize,
  out: usize,
  states: usize,
  stocks: usize,
  nodeCount: usize,
  survival: f64,
  gradient: f64,
  satiation: f64,
  cap: f64,
): void {
  for (let state: usize = 0; state < states; state++) {
    for (let n: usize = 0; n < nodeCount; n++) store<usize>(cursors + n * 8, segments);
    placeSegments(segments, values + state * stocks * 8, grid, stocks, gradient, satiation, cap);
    const shift = load<f64>(shifts + state * 8);
    for (let s: usize = 0; s < stocks; s++) {
      const base = survival * load<f64>(grid + s * 8) + shift;
      let total: f64 = 0;
      for (let n: usize = 0; n < nodeCount; n++) {
        const x = base + load<f64>(nodes + n * 8);
        // The next stock is rarely over two segments on. Those steps are arithmetic: branches would be mispredicted.
        let at = load<usize>(cursors + n * 8);
        at += segmentBytes * (<usize>(x >= load<f64>(at, 8)) + <usize>(x >= load<f64>(at + segmentBytes, 8)));
        while (x >= load<f64>(at, 8)) at += segmentBytes;
        store<usize>(cursors + n * 8, at);
        const price = load<f64>(at, 16) + (x - load<f64>(at)) * load<f64>(at, 24);
        if (price > 0) total += load<f64>(weights + n * 8) * price;
      }
      store<f64>(out + (state * stocks + s) * 8, total);
    }
  }
}

/** Writes one state's rule: inverse demand from the cap down, then a segment from each knot. */
function placeSegments(
  segments: usize,
  values: usize,
  grid: usize,
  stocks: usize,
  gradient: f64,
  satiation: f64,
  cap: f64,
): void {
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
  // The walk looks one segment ahead.
  storeSegment(at + segmentBytes, start, Infinity, price, slope);
}

function storeSegment(at: usize, start: f64, end: f64, price: f64, slope: f64): void {
  store<f64>(at, start);
  store<f64>(at, end, 8);
  store<f64>(at, price, 16);
  store<f64>(at, slope, 24);
}
