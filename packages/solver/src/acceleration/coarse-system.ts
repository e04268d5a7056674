import { BandMatrix, type SparseMatrix } from "@carryover/numerics";
import type { HarvestQuadrature } from "../integration/harvest-quadrature.ts";

/** Some of the points of a grid of stocks. */
export interface CoarseGrid {
  /** Their places on the grid, which are their rows of the harvest quadrature. */
  points: number[];
  quadrature: HarvestQuadrature;
  stocks: Float64Array;
  /** From values at these stocks to slopes. */
  slopes: SparseMatrix;
}

/** How next period's prices depend on the values of next period's stocks, in one next state. Nodes left out do not depend on them. */
export interface Linearization {
  /** At each node of the harvest quadrature, the stock that is then carried on. */
  stocks: Float64Array;
  /** The rise in today's value for each unit of rise in the value of that stock. */
  shares: Float64Array;
}

/** Rows of weights on coarse stocks, by next state and then stock carried. Row r uses `first[r]` to `last[r]`. */
interface Rows {
  first: Int32Array;
  last: Int32Array;
  weights: Float64Array;
}

/** Shortens a row by folding its tiny outer weights into their neighbours. They would widen the matrix's band for nothing. */
function trim({ first, last, weights }: Rows, row: number, origin: number, negligible: number): void {
  let low = origin + first[row];
  let high = origin + last[row];
  for (; low < high && Math.abs(weights[low]) < negligible; low++) weights[low + 1] += weights[low];
  for (; high > low && Math.abs(weights[high]) < negligible; high--) weights[high - 1] += weights[high];
  first[row] = low - origin;
  last[row] = high - origin;
}

/** Space for one state's work. For each node: the grid interval of the stock carried on, and four weights. */
interface Scratch {
  intervals: Int32Array;
  hermite: Float64Array;
  onSlopes: Float64Array;
}

/** Hermite's weights on the values and slopes at the ends of each node's interval. */
function fillHermite(
  grid: Float64Array,
  { stocks, shares }: Linearization,
  { intervals, hermite }: Scratch,
): void {
  for (let q = 0, below = 0; q < stocks.length; q++) {
    while (below < grid.length - 2 && grid[below + 1] < stocks[q]) below++;
    const width = grid[below + 1] - grid[below];
    const position = (stocks[q] - grid[below]) / width;
    // Beyond the top of the grid, values continue in a straight line.
    const t = Math.min(position, 1);
    const rise = t * t * (3 - 2 * t);
    intervals[q] = below;
    hermite[4 * q] = shares[q] * (1 - rise);
    hermite[4 * q + 1] = shares[q] * rise;
    hermite[4 * q + 2] = shares[q] * width * t * (1 - t) * (1 - t);
    hermite[4 * q + 3] = shares[q] * width * (t * t * (t - 1) + position - t);
  }
}

/** For each coarse stock, the mean over the harvest of share · u(stock carried on), as weights on u. */
function fillRows(
  { points, slopes, quadrature }: CoarseGrid,
  { intervals, hermite, onSlopes }: Scratch,
  nodes: number,
  state: number,
  rows: Rows,
): void {
  const { starts, indices, values } = quadrature.weights;
  const { weights } = rows;
  const count = points.length;
  for (let stock = 0; stock < count; stock++) {
    const row = state * count + stock;
    const origin = row * count;
    const from = starts[points[stock]];
    let to = starts[points[stock] + 1];
    if (indices[from] >= nodes) {
      rows.first[row] = stock;
      rows.last[row] = stock - 1;
      continue;
    }
    while (indices[to - 1] >= nodes) to--;
    const low = intervals[indices[from]];
    const high = intervals[indices[to - 1]] + 1;
    rows.first[row] = Math.max(0, low - 4);
    rows.last[row] = Math.min(count - 1, high + 4);
    for (let at = rows.first[row]; at <= rows.last[row]; at++) weights[origin + at] = 0;
    for (let entry = from; entry < to; ) {
      const below = intervals[indices[entry]];
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      do {
        const at = 4 * indices[entry];
        a += values[entry] * hermite[at];
        b += values[entry] * hermite[at + 1];
        c += values[entry] * hermite[at + 2];
        d += values[entry] * hermite[at + 3];
      } while (++entry < to && intervals[indices[entry]] === below);
      weights[origin + below] += a;
      weights[origin + below + 1] += b;
      onSlopes[below] += c;
      onSlopes[below + 1] += d;
    }
    for (let at = low; at <= high; at++) {
      for (let entry = slopes.starts[at]; entry < slopes.starts[at + 1]; entry++)
        weights[origin + slopes.indices[entry]] += onSlopes[at] * slopes.values[entry];
      onSlopes[at] = 0;
    }
    const own = stock < rows.first[row] || stock > rows.last[row] ? 0 : weights[origin + stock];
    trim(rows, row, origin, 4e-3 * Math.abs(1 - own));
  }
}

/** Beyond this many entries, factoring would cost more than the steps that it saves. */
const mostEntries = 4e6;

/** The least band that holds every next state's rows, unless it is too large. */
function bandFor(rows: Rows, states: number, stocks: number): BandMatrix | undefined {
  const [first, end] = [0, 1].map(() => new Int32Array(stocks * states));
  let [reach, entries] = [0, 0];
  for (let stock = 0; stock < stocks; stock++) {
    let from = stock;
    for (let row = stock; row < first.length; row += stocks) {
      from = Math.min(from, rows.first[row]);
      reach = Math.max(reach, stock + 1, rows.last[row] + 1);
    }
    first.fill(from * states, stock * states, (stock + 1) * states);
    end.fill(reach * states, stock * states, (stock + 1) * states);
    entries += (reach - from) * states * states;
  }
  return entries > mostEntries ? undefined : new BandMatrix(first, end);
}

function assemble(
  { origins, values }: BandMatrix,
  transition: SparseMatrix,
  rows: Rows,
  stocks: number,
): void {
  const { rows: states, starts, indices, values: chances } = transition;
  const { first, last, weights } = rows;
  for (let unknown = 0; unknown < origins.length; unknown++) {
    const state = unknown % states;
    const stock = (unknown - state) / states;
    values[origins[unknown] + unknown] = 1;
    for (let entry = starts[state]; entry < starts[state + 1]; entry++) {
      const row = indices[entry] * stocks + stock;
      const chance = chances[entry];
      let at = origins[unknown] + first[row] * states + indices[entry];
      for (let i = row * stocks + first[row], end = row * stocks + last[row]; i <= end; i++, at += states)
        values[at] -= chance * weights[i];
    }
  }
}

/** The weights of `Rows`, kept between calls. It is never cleared whole: each row clears the part that it uses. */
let rowSpace = new Float64Array(0);

/**
 * The LU factors of 1 − J, where (J·u)(I, z) = Σ transition[z, z′] · E[share · u(stock carried on, z′)], on a coarse
 * grid. u is interpolated as the solver does it, or else J would be wrong for the least smooth errors on a wide grid.
 * Unknowns run by stock and then state: stocks move little in a period, so the matrix is then banded.
 */
export function coarseSystem(
  coarse: CoarseGrid,
  transition: SparseMatrix,
  linearizations: Linearization[],
): BandMatrix | undefined {
  const [states, stocks] = [linearizations.length, coarse.points.length];
  const size = states * stocks;
  if (size * stocks > mostEntries) return undefined;
  if (rowSpace.length < size * stocks) rowSpace = new Float64Array(size * stocks);
  const rows = { first: new Int32Array(size), last: new Int32Array(size), weights: rowSpace };
  const nodes = coarse.quadrature.nodes.length;
  const scratch = {
    intervals: new Int32Array(nodes),
    hermite: new Float64Array(4 * nodes),
    onSlopes: new Float64Array(stocks),
  };
  for (const [state, linearization] of linearizations.entries()) {
    fillHermite(coarse.stocks, linearization, scratch);
    fillRows(coarse, scratch, linearization.stocks.length, state, rows);
  }
  const system = bandFor(rows, states, stocks);
  if (system) assemble(system, transition, rows, stocks);
  return system?.factor() ? system : undefined;
}
