import {
  denseRows,
  forEachInRow,
  type SparseMatrix,
  sparseMatrix,
  sparseProduct,
  transpose,
} from "@carryover/numerics";
import { solveLibrary } from "./models.ts";
import { type PriceChain, priceChainOf } from "./price-chain.ts";

/** The library looks this far ahead. */
export const mostQuarters = 8;

/**
 * The chains of the library's models, with their cells laid end to end, so that one product with a matrix serves them
 * all. It depends on no data.
 */
export interface Library {
  chains: PriceChain[];
  /** The first cell of each model, and then the number of cells. */
  offsets: number[];
  /** No move of u spans more cells than this. */
  reach: number;
  /** Block-diagonal. Entry (i, j) is the probability of arriving in cell i from cell j. */
  arrivals: SparseMatrix;
  /** For 1 to `mostQuarters` quarters. Entry (reach + d, j) is the probability that u has risen by d cells from cell j. */
  moves: SparseMatrix[];
}

/** A move that is less likely than this is left out. The steps of the level make any such move far more often. */
const negligible = 1e-7;

/** Yields H, H², H³ and so on, row-major, in an array that is used again. */
function* powersOf({ transition }: PriceChain): Generator<Float64Array, never> {
  const power = new Float64Array(transition.rows ** 2);
  for (const [row, values] of denseRows(transition).entries()) power.set(values, row * transition.rows);
  for (;;) {
    yield power;
    sparseProduct(transition, power, transition.rows, power);
  }
}

function buildLibrary(): Library {
  const chains = solveLibrary({ sd: 0, states: 1 }).map(priceChainOf);
  const sizes = chains.map(({ logPrices }) => logPrices.length);
  const offsets = [0];
  for (const size of sizes) offsets.push(offsets[offsets.length - 1] + size);
  const [cells, reach] = [offsets[chains.length], Math.max(...sizes) - 1];
  const arrivals = sparseMatrix(cells, cells, (cell, add) => {
    const model = offsets.findLastIndex((offset) => offset <= cell);
    forEachInRow(transpose(chains[model].transition), cell - offsets[model], (from, probability) =>
      add(offsets[model] + from, probability),
    );
  });
  const sequences = chains.map(powersOf);
  const moves = Array.from({ length: mostQuarters }, () => {
    const powers = sequences.map((sequence) => sequence.next().value);
    return sparseMatrix(2 * reach + 1, cells, (row, add) => {
      // Cells run down from the highest price, so a rise leads to an earlier cell.
      const rise = row - reach;
      for (const [model, size] of sizes.entries()) {
        for (let from = Math.max(0, rise); from < Math.min(size, size + rise); from++) {
          const probability = powers[model][from * size + from - rise];
          if (probability > negligible) add(offsets[model] + from, probability);
        }
      }
    });
  });
  return { chains, offsets, reach, arrivals, moves };
}

let built: Library | undefined;

/** The library, which is solved when it is first needed. */
export function storageLibrary(): Library {
  built ??= buildLibrary();
  return built;
}
