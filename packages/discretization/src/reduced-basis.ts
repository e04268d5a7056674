import {
  addMultiple,
  forEachInRow,
  randomStream,
  type SparseMatrix,
  sparseMatrix,
  sparseProduct,
} from "@carryover/numerics";
import type { MarkovChain } from "./chain.ts";

/**
 * A few states that stand for all. A function of the state that persists under the chain, such as an expectation some
 * periods ahead, is nearly fixed by its values in them. It needs no coordinates and no smoothness, so any chain has one.
 */
export interface ReducedBasis {
  readonly states: Int32Array;
  /** From values in those states to values in all. Its rows sum to one. */
  readonly interpolation: SparseMatrix;
  /** Φ between those states, through the interpolation. Its rows sum to one, but its entries may be negative. */
  readonly transition: SparseMatrix;
}

/** What is left of a function once it is smaller than this share of its first size does not matter. */
const faded = 1e-5;

/** Functions of the state, each of which is one in its own state and zero in the others'. */
interface Cardinal {
  states: number[];
  basis: Float64Array[];
  /** How far they are from giving one more function. */
  remainder: number;
}

/**
 * Gaussian elimination on the `width` columns of `functions`, each with the state of its largest remainder as its
 * pivot (discrete empirical interpolation).
 */
function cardinalFunctions(functions: Float64Array, width: number, most: number): Cardinal {
  const size = functions.length / width;
  const states: number[] = [];
  const basis: Float64Array[] = [];
  for (let column = 0; ; column++) {
    const rest = new Float64Array(size);
    for (let state = 0; state < size; state++) rest[state] = functions[state * width + column];
    for (const [i, state] of states.entries())
      addMultiple(rest, -functions[state * width + column], basis[i]);
    let pivot = 0;
    for (let state = 1; state < size; state++)
      if (Math.abs(rest[state]) > Math.abs(rest[pivot])) pivot = state;
    const remainder = rest[pivot];
    if (column === most || Math.abs(remainder) < 1e-12)
      return { states, basis, remainder: Math.abs(remainder) };
    for (let state = 0; state < size; state++) rest[state] /= remainder;
    for (const earlier of basis) addMultiple(earlier, -earlier[pivot], rest);
    states.push(pivot);
    basis.push(rest);
  }
}

/** Subspace iteration: random functions are carried forward until `most` of them can stand for one more. */
function slowFunctions(transition: SparseMatrix, most: number, periods: number): Cardinal {
  const width = most + 1;
  let [now, next] = [0, 1].map(() => new Float64Array(transition.rows * width));
  randomStream(1).uniforms(now);
  for (let state = 0; state < transition.rows; state++) now[state * width] = 1;
  for (let period = 1, check = 6; ; period++) {
    sparseProduct(transition, now, width, next);
    [now, next] = [next, now];
    if (period < check) continue;
    const found = cardinalFunctions(now, width, most);
    if (found.remainder < faded || period > periods) return found;
    check *= 1.5;
  }
}

/**
 * Work on a basis grows with the cube of its size, and pays only while a step on the whole chain costs more. A chain
 * whose functions are slow to fade gets twice as many states. Nothing is returned if that would be most of them.
 */
function basisOf({ size, transition }: MarkovChain): Cardinal | undefined {
  const most = Math.round(3 * size ** 0.26);
  if (size <= 12) return undefined;
  const found = slowFunctions(transition, most, 40);
  if (found.remainder < faded) return found;
  return size < 2.8 * most ? undefined : slowFunctions(transition, 2 * most, 100);
}

function compute(chain: MarkovChain): ReducedBasis {
  const { size, transition } = chain;
  const found = basisOf(chain);
  if (!found) {
    const states = Int32Array.from({ length: size }, (_, state) => state);
    return { states, interpolation: sparseMatrix(size, size, (state, add) => add(state, 1)), transition };
  }
  const { states, basis } = found;
  return {
    states: Int32Array.from(states),
    interpolation: sparseMatrix(size, states.length, (state, add) => {
      for (let i = 0; i < basis.length; i++) add(i, basis[i][state]);
    }),
    transition: sparseMatrix(states.length, states.length, (row, add) => {
      for (const [i, values] of basis.entries()) {
        let mean = 0;
        forEachInRow(transition, states[row], (next, probability) => {
          mean += probability * values[next];
        });
        add(i, mean);
      }
    }),
  };
}

const known = new WeakMap<SparseMatrix, ReducedBasis>();

/** The chain's reduced basis. That of a small chain is all of its states. */
export function reducedBasisOf(chain: MarkovChain): ReducedBasis {
  const basis = known.get(chain.transition) ?? compute(chain);
  known.set(chain.transition, basis);
  return basis;
}
