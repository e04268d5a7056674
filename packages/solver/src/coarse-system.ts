import { BandMatrix, denseRows, type SparseMatrix } from "@carryover/numerics";
import type { HarvestRule } from "./harvest-rule.ts";

/** Some points of a grid. */
export interface CoarseGrid {
  /** Their places on the grid, which are their rows of the harvest rule. */
  points: number[];
  harvest: HarvestRule;
  stocks: Float64Array;
  /** From values at these stocks to slopes. */
  slopes: SparseMatrix;
}

/** In one next state, for each node of the harvest rule: the stock carried on, and how much of its value counts. */
export interface Carry {
  stocks: Float64Array;
  shares: Float64Array;
}

/** One row of a matrix over coarse stocks: its weights, from the stock `first` on. */
interface Row {
  first: number;
  weights: number[];
}

/** Moves the far tails of a row, which would widen the band for nothing, to the ends of the rest. */
function trimmed(row: Float64Array, first: number, last: number, negligible: number): Row {
  let [low, high] = [first, last];
  for (; low < high && Math.abs(row[low]) < negligible; low++) row[low + 1] += row[low];
  for (; high > low && Math.abs(row[high]) < negligible; high--) row[high - 1] += row[high];
  const weights: number[] = [];
  for (let column = low; column <= high; column++) weights.push(row[column]);
  return { first: low, weights };
}

/** For each node, the grid interval of the stock carried on, and Hermite's weights on its ends' values and slopes. */
function hermiteWeights(
  grid: Float64Array,
  { stocks, shares }: Carry,
): { intervals: Int32Array; weights: Float64Array } {
  const intervals = new Int32Array(stocks.length);
  const weights = new Float64Array(4 * stocks.length);
  for (let q = 0, below = 0; q < stocks.length; q++) {
    while (below < grid.length - 2 && grid[below + 1] < stocks[q]) below++;
    const width = grid[below + 1] - grid[below];
    const position = (stocks[q] - grid[below]) / width;
    // Beyond the top of the grid, values continue in a straight line.
    const t = Math.min(position, 1);
    const rise = t * t * (3 - 2 * t);
    intervals[q] = below;
    weights[4 * q] = shares[q] * (1 - rise);
    weights[4 * q + 1] = shares[q] * rise;
    weights[4 * q + 2] = shares[q] * width * t * (1 - t) * (1 - t);
    weights[4 * q + 3] = shares[q] * width * (t * t * (t - 1) + position - t);
  }
  return { intervals, weights };
}

/** For each coarse stock, the mean over the harvest of share · u(stock carried on), as weights on u. */
function rowsOf({ stocks, points, slopes, harvest }: CoarseGrid, carry: Carry): Row[] {
  const { starts, indices, values } = harvest.weights;
  const { intervals, weights } = hermiteWeights(stocks, carry);
  const [row, onSlopes] = [0, 1].map(() => new Float64Array(points.length));
  return points.map((s, own) => {
    const low = intervals[indices[starts[s]]];
    const high = intervals[indices[starts[s + 1] - 1]] + 1;
    row.fill(0);
    for (let entry = starts[s]; entry < starts[s + 1]; entry++) {
      const q = indices[entry];
      const below = intervals[q];
      row[below] += values[entry] * weights[4 * q];
      row[below + 1] += values[entry] * weights[4 * q + 1];
      onSlopes[below] += values[entry] * weights[4 * q + 2];
      onSlopes[below + 1] += values[entry] * weights[4 * q + 3];
    }
    for (let at = low; at <= high; at++) {
      for (let entry = slopes.starts[at]; entry < slopes.starts[at + 1]; entry++)
        row[slopes.indices[entry]] += onSlopes[at] * slopes.values[entry];
      onSlopes[at] = 0;
    }
    const negligible = 4e-3 * Math.abs(1 - row[own]);
    return trimmed(row, Math.max(0, low - 4), Math.min(row.length - 1, high + 4), negligible);
  });
}

/** Beyond this many entries, factoring would cost more than the steps that it saves. */
const mostEntries = 4e6;

/** The least band that holds every next state's rows, unless it is too large. */
function bandFor(rows: Row[][]): BandMatrix | undefined {
  const [states, stocks] = [rows.length, rows[0].length];
  const [first, end] = [0, 1].map(() => new Int32Array(stocks * states));
  let [reach, entries] = [0, 0];
  for (let stock = 0; stock < stocks; stock++) {
    let from = stock;
    for (const byStock of rows) {
      from = Math.min(from, byStock[stock].first);
      reach = Math.max(reach, stock + 1, byStock[stock].first + byStock[stock].weights.length);
    }
    first.fill(from * states, stock * states, (stock + 1) * states);
    end.fill(reach * states, stock * states, (stock + 1) * states);
    entries += (reach - from) * states * states;
  }
  return entries > mostEntries ? undefined : new BandMatrix(first, end);
}

/**
 * The factors of 1 − J, where (J·u)(I, z) = Σ transition[z, z′] · E[share · u(stock carried on, z′)], on a coarse
 * grid. u is interpolated as the solver does it, or else the finest modes of a wide grid would be misjudged.
 * Unknowns run by stock and then state: stocks move little in a period, so the matrix is then banded.
 */
export function coarseSystem(
  coarse: CoarseGrid,
  transition: SparseMatrix,
  carries: Carry[],
): BandMatrix | undefined {
  const rows = carries.map((carry) => rowsOf(coarse, carry));
  const system = bandFor(rows);
  if (!system) return undefined;
  const { origins, values } = system;
  const states = carries.length;
  const chances = denseRows(transition);
  for (let stock = 0; stock < coarse.points.length; stock++) {
    for (let state = 0; state < states; state++) {
      const row = stock * states + state;
      values[origins[row] + row] = 1;
      for (let next = 0; next < states; next++) {
        const { first, weights } = rows[next][stock];
        const chance = chances[state][next];
        for (let i = 0, at = origins[row] + first * states + next; i < weights.length; i++, at += states)
          values[at] -= chance * weights[i];
      }
    }
  }
  return system.factor() ? system : undefined;
}
