/**
 * Moves `count` paths through one period: the twin of the TypeScript `advancePaths`, on the same `PathTables`.
 * `scalars` holds survival, satiation, the lowest availability, buckets per unit and volatility points per root of
 * stock. After them it receives the sums of stocks and of volatilities, the number of stocks beyond the grid, and
 * the sum of consumption's shortfalls from satiation, which under linear demand gives that of prices.
 */
export function advancePaths(
  stocks: usize,
  states: usize,
  harvests: usize,
  uniforms: usize,
  consumptions: usize,
  drawGuide: usize,
  cumulative: usize,
  nextStates: usize,
  guide: usize,
  segments: usize,
  output: usize,
  sated: usize,
  volatility: usize,
  scalars: usize,
  count: usize,
  drawBuckets: usize,
  buckets: usize,
  volatilityPoints: usize,
): void {
  // Short loops, one after another, let the processor work on many paths at once while it waits for memory.
  for (let path: usize = 0; path < count; path++) {
    const uniform = load<f64>(uniforms + path * 8);
    const bucket = <usize>(<i32>(uniform * <f64>(<i32>drawBuckets)));
    let entry = load<usize>(drawGuide + (load<usize>(states + path * 4) * drawBuckets + bucket) * 4);
    // The first step of each search is arithmetic, because as a branch it cannot be predicted.
    entry += <usize>(load<f64>(cumulative + entry * 8) <= uniform);
    while (load<f64>(cumulative + entry * 8) <= uniform) entry++;
    store<usize>(states + path * 4, load<usize>(nextStates + entry * 4));
  }

  const survival = load<f64>(scalars);
  const satiation = load<f64>(scalars, 8);
  const lowest = load<f64>(scalars, 16);
  const bucketsPerUnit = load<f64>(scalars, 24);
  const perRoot = load<f64>(scalars, 32);
  for (let path: usize = 0; path < count; path++) {
    const state = load<usize>(states + path * 4);
    const carried = survival * load<f64>(stocks + path * 8);
    const availability = carried + load<f64>(harvests + path * 8) + load<f64>(output + state * 8);
    let bucket = <usize>(<i32>((availability - lowest) * bucketsPerUnit));
    if (bucket >= buckets) bucket = availability < lowest ? 0 : buckets - 1;
    store<f64>(stocks + path * 8, availability);
    store<usize>(consumptions + path * 8, segments + load<usize>(guide + (state * buckets + bucket) * 4) * 8);
  }
  // Until consumption is known, `stocks` holds availability and `consumptions` the address of its segment.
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
    const stock = abs(
      consumption < satiation
        ? availability - consumption
        : load<f64>(sated + load<usize>(states + path * 4) * 8) - satiation,
    );
    store<f64>(consumptions + path * 8, consumption);
    store<f64>(stocks + path * 8, stock);
    totalStock += stock;
    if (consumption < satiation) totalShortfall += consumption - satiation;
  }

  const end = <f64>(<i32>volatilityPoints);
  let totalVolatility: f64 = 0;
  let beyond = 0;
  for (let path: usize = 0; path < count; path++) {
    let position = sqrt(load<f64>(stocks + path * 8)) * perRoot;
    if (position >= end) {
      beyond++;
      position = end - 1e-9;
    }
    const below = <i32>position;
    const at = volatility + (load<usize>(states + path * 4) * (volatilityPoints + 1) + <usize>below) * 8;
    totalVolatility += load<f64>(at) + (position - <f64>below) * (load<f64>(at, 8) - load<f64>(at));
  }
  store<f64>(scalars, totalStock, 40);
  store<f64>(scalars, totalVolatility, 48);
  store<f64>(scalars, <f64>beyond, 56);
  store<f64>(scalars, totalShortfall, 64);
}
