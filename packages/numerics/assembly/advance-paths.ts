// The steps that move `count` sampled paths through one period. `Path` in `dynamics` is their plain twin.
// Short loops, one after another, let the processor work on many paths at once while it waits for memory.

/** Replaces each state by the next one, which its uniform draws from the tables of a `StateSampler`. */
export function drawStates(
  states: usize,
  uniforms: usize,
  guide: usize,
  cumulative: usize,
  nextStates: usize,
  count: usize,
  buckets: usize,
): void {
  for (let path: usize = 0; path < count; path++) {
    const uniform = load<f64>(uniforms + path * 8);
    const bucket = <usize>(<i32>(uniform * <f64>(<i32>buckets)));
    let entry = load<usize>(guide + (load<usize>(states + path * 4) * buckets + bucket) * 4);
    // The first step of each search is arithmetic, because as a branch it cannot be predicted.
    entry += <usize>(load<f64>(cumulative + entry * 8) <= uniform);
    while (load<f64>(cumulative + entry * 8) <= uniform) entry++;
    store<usize>(states + path * 4, load<usize>(nextStates + entry * 4));
  }
}

/** Replaces each stock by availability: what survives of it, the harvest, what the state adds, and `extra`. */
export function addOutput(
  stocks: usize,
  states: usize,
  harvests: usize,
  output: usize,
  count: usize,
  survival: f64,
  extra: f64,
): void {
  for (let path: usize = 0; path < count; path++) {
    const added = load<f64>(output + load<usize>(states + path * 4) * 8);
    store<f64>(
      stocks + path * 8,
      survival * load<f64>(stocks + path * 8) + load<f64>(harvests + path * 8) + added + extra,
    );
  }
}

/**
 * Replaces each availability in `stocks` by the stock that a rule keeps of it, and writes `consumptions`. The rule is as
 * `ruleKernel` in `solver` lays it out. `totals` receives the sum of stocks, and that of consumption's shortfalls from
 * satiation, which under linear demand gives the sum of prices.
 */
export function applyRule(
  stocks: usize,
  states: usize,
  consumptions: usize,
  guide: usize,
  segments: usize,
  disposalPoints: usize,
  totals: usize,
  count: usize,
  buckets: usize,
  lowest: f64,
  bucketsPerUnit: f64,
  satiation: f64,
): void {
  // Until consumption is known, `consumptions` holds the address of each path's segment.
  for (let path: usize = 0; path < count; path++) {
    const availability = load<f64>(stocks + path * 8);
    let bucket = <usize>(<i32>((availability - lowest) * bucketsPerUnit));
    if (bucket >= buckets) bucket = availability < lowest ? 0 : buckets - 1;
    const first = load<usize>(guide + (load<usize>(states + path * 4) * buckets + bucket) * 4);
    store<usize>(consumptions + path * 8, segments + first * 8);
  }
  for (let path: usize = 0; path < count; path++) {
    const availability = load<f64>(stocks + path * 8);
    let at = load<usize>(consumptions + path * 8);
    at += 48 * <usize>(load<f64>(at, 8) <= availability);
    while (load<f64>(at, 8) <= availability) at += 48;
    store<usize>(consumptions + path * 8, at);
  }
  let totalStock: f64 = 0;
  let totalShortfall: f64 = 0;
  for (let path: usize = 0; path < count; path++) {
    const availability = load<f64>(stocks + path * 8);
    const at = load<usize>(consumptions + path * 8);
    const t = availability - load<f64>(at);
    const consumption =
      load<f64>(at, 16) + t * (load<f64>(at, 24) + t * (load<f64>(at, 32) + t * load<f64>(at, 40)));
    // The absolute value mends a stock that rounding leaves a hair below zero.
    const stock = abs(
      consumption < satiation
        ? availability - consumption
        : load<f64>(disposalPoints + load<usize>(states + path * 4) * 8) - satiation,
    );
    store<f64>(consumptions + path * 8, consumption);
    store<f64>(stocks + path * 8, stock);
    totalStock += stock;
    if (consumption < satiation) totalShortfall += consumption - satiation;
  }
  store<f64>(totals, totalStock);
  store<f64>(totals, totalShortfall, 8);
}

/**
 * Interpolates a table at each path's state and stock. A state's row has `intervals` + 1 values, evenly spaced in the
 * square root of the stock. `totals` receives the sum of the results, and the number of stocks beyond the table.
 */
export function sumTable(
  stocks: usize,
  states: usize,
  table: usize,
  totals: usize,
  count: usize,
  intervals: usize,
  intervalsPerRoot: f64,
): void {
  const end = <f64>(<i32>intervals);
  let total: f64 = 0;
  let beyond = 0;
  for (let path: usize = 0; path < count; path++) {
    let position = sqrt(load<f64>(stocks + path * 8)) * intervalsPerRoot;
    if (position >= end) {
      beyond++;
      position = end - 1e-9;
    }
    const below = <i32>position;
    const at = table + (load<usize>(states + path * 4) * (intervals + 1) + <usize>below) * 8;
    total += load<f64>(at) + (position - <f64>below) * (load<f64>(at, 8) - load<f64>(at));
  }
  store<f64>(totals, total);
  store<f64>(totals, <f64>beyond, 8);
}
