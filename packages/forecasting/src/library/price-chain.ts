import { stationaryLaw } from "@carryover/discretization";
import { denseRow, extent, type SparseMatrix, sparseMatrix, sum } from "@carryover/numerics";
import { type Equilibrium, PriceGrid } from "@carryover/solver";

/** The width of a cell of u = ln(price/level). */
export const cellWidth = 0.02;

/** Each tail of the stationary law that holds less than this is cut off. */
const trimmedTail = 1e-5;

/** A move from one cell to another that is less likely than this is left out, which spares the filter an eighth of its work. */
const rarestMove = 1e-5;

/** A model with a constant rate, as a Markov chain of u from one quarter to the next. Its cells run down from the highest price. */
export interface PriceChain {
  /** By cell: u at its middle. */
  logPrices: Float64Array;
  /** H: the probability of a harvest that leads from one cell to another. */
  transition: SparseMatrix;
  stationary: Float64Array;
}

/** The chain on the cells from `first` to before `end`. Moves that would leave them are dropped. */
const within = ({ transition, logPrices }: Omit<PriceChain, "stationary">, first: number, end: number) => ({
  logPrices: logPrices.slice(first, end),
  transition: sparseMatrix(end - first, end - first, (cell, add) => {
    const row = denseRow(transition, first + cell).subarray(first, end);
    const total = sum(row);
    for (let next = 0; next < row.length; next++) add(next, row[next] / total);
  }),
});

/** The first cell that some run of harvests leads to from `start`, and the one after the last. */
function reachable({ starts, indices }: SparseMatrix, start: number): [number, number] {
  let [first, end] = [start, start + 1];
  for (let count = 0; count < end - first; ) {
    count = end - first;
    const [lowest, highest] = extent(indices.subarray(starts[first], starts[end]));
    [first, end] = [Math.min(first, lowest), Math.max(end, highest + 1)];
  }
  return [first, end];
}

export function priceChainOf(equilibrium: Equilibrium): PriceChain {
  const { rule, model } = equilibrium;
  const { harvest } = model;
  const grid = new PriceGrid(equilibrium, cellWidth);
  const edges = grid.availability(0);
  const logPrices = new Float64Array(grid.cells).map((_, cell) => grid.logPriceAt(cell + 0.5));
  const transition = sparseMatrix(grid.cells, grid.cells, (cell, add) => {
    const stock = rule.inventory(rule.availabilityAt(Math.exp(logPrices[cell]), 0).availability, 0);
    // The first and last cells also take whatever would leave the grid.
    for (let next = 0, below = 0; next < grid.cells && below < 1; next++) {
      const above = next === grid.cells - 1 ? 1 : harvest.cdf(edges[next + 1] - stock);
      if (above - below > rarestMove) add(next, above - below);
      below = above;
    }
  });
  const recurrent = within(
    { logPrices, transition },
    ...reachable(transition, Math.floor(grid.positionOf(0))),
  );
  const law = stationaryLaw(recurrent);
  let [first, end] = [0, law.length];
  for (let tail = law[first]; tail < trimmedTail; tail += law[first]) first++;
  for (let tail = law[end - 1]; tail < trimmedTail; tail += law[end - 1]) end--;
  const kept = sum(law.subarray(first, end));
  return { ...within(recurrent, first, end), stationary: law.slice(first, end).map((mass) => mass / kept) };
}
