import {
  denseRows,
  forEachInRow,
  type SparseMatrix,
  sparseMatrix,
  sparseProduct,
  sum,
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
  transition: SparseMatrix;
  /** By cell: its pair. Neighbouring cells have nearly the same moves, and pairing them halves the work of a forecast. */
  pairOf: Int32Array;
  /** For 1 to `mostQuarters` quarters. Entry (reach + d, j) is the probability that u has risen by d cells from pair j. */
  moves: SparseMatrix[];
}

/** A move that is less likely than this is left out. The steps of the level make any such move far more often. */
const negligible = 1e-6;

/** Yields H, H², H³ and so on, row-major, in an array that is used again. */
function* powersOf({ transition }: PriceChain): Generator<Float64Array, never> {
  const power = new Float64Array(transition.rows ** 2);
  for (const [row, values] of denseRows(transition).entries()) power.set(values, row * transition.rows);
  for (;;) {
    yield power;
    sparseProduct(transition, power, transition.rows, power);
  }
}

/** Zero, and then the sum up to each value. */
const runningTotals = (values: number[]): number[] => [
  0,
  ...values.map((_, at) => sum(values.slice(0, at + 1))),
];

function buildLibrary(): Library {
  const chains = solveLibrary({ sd: 0, states: 1 }).map(priceChainOf);
  const sizes = chains.map(({ logPrices }) => logPrices.length);
  const offsets = runningTotals(sizes);
  const [cells, reach] = [offsets[chains.length], Math.max(...sizes) - 1];
  const transition = sparseMatrix(cells, cells, (cell, add) => {
    const model = offsets.findLastIndex((offset) => offset <= cell);
    forEachInRow(transpose(chains[model].transition), cell - offsets[model], (from, probability) =>
      add(offsets[model] + from, probability),
    );
  });
  const pairOffsets = runningTotals(sizes.map((size) => Math.ceil(size / 2)));
  const pairOf = Int32Array.from(
    sizes.flatMap((size, model) =>
      Array.from({ length: size }, (_, cell) => pairOffsets[model] + (cell >> 1)),
    ),
  );
  const sequences = chains.map(powersOf);
  const moves = Array.from({ length: mostQuarters }, () => {
    const powers = sequences.map((sequence) => sequence.next().value);
    return sparseMatrix(2 * reach + 1, pairOffsets[chains.length], (row, add) => {
      // Cells run down from the highest price, so a rise leads to an earlier cell.
      const rise = row - reach;
      for (const [model, size] of sizes.entries()) {
        const power = powers[model];
        const chance = (from: number): number =>
          from >= rise && from - rise < size ? power[from * size + from - rise] : 0;
        for (let from = 0; from < size; from += 2) {
          const probability = (chance(from) + chance(Math.min(from + 1, size - 1))) / 2;
          if (probability > negligible) add(pairOffsets[model] + from / 2, probability);
        }
      }
    });
  });
  return { chains, offsets, reach, transition, pairOf, moves };
}

let built: Library | undefined;

/** The library, which is solved when it is first needed. */
export function storageLibrary(): Library {
  built ??= buildLibrary();
  return built;
}
