import { advice, inputError, message, optionsOf, type Range, requireInRange } from "@carryover/errors";
import { denseRow, type SparseMatrix, sparseMatrix, sum } from "@carryover/numerics";
import { unreachablePair } from "./communication.ts";
import { discountWarnings, grossRateWarnings, requireGross } from "./gross-rates.ts";

/** A finite, irreducible Markov chain for the exogenous state Z. */
export interface MarkovChain {
  /** The number of states. They are numbered from 0. */
  readonly size: number;
  /** Φ, in compressed rows. `markovChain` takes it, to give the same states other rates or output. */
  readonly transition: SparseMatrix;
  /** The gross annual real rate by state, unless the chain gives `discount`. */
  readonly rate?: Float64Array;
  /** The discount factor M for one period, applied on arriving in each state. */
  readonly discount?: Float64Array;
  /** Economic activity A by state. */
  readonly activity: Float64Array;
  /** What each state adds to the harvest. */
  readonly output: Float64Array;
  /** γ: a rate shock Δ moves activity by −γΔ. @internal */
  readonly activitySensitivity: number;
  /** ρ_A, at which that move fades. @internal */
  readonly activityPersistence: number;
  /** A demand shock by state. Each state of the `base` chain then has a run of states, by rising shock. @internal */
  readonly shock?: { base: MarkovChain; values: Float64Array };
  /** Ways in which the chain may not be what was meant. @internal */
  readonly warnings: readonly string[];
}

export interface MarkovChainOptions {
  /** Row j holds the probabilities of the next state given state j. Another chain's `transition` serves too. */
  transition: readonly ArrayLike<number>[] | MarkovChain["transition"];
  /** The gross annual real rate by state, such as 1.02. Give this or `discount`. */
  rate?: ArrayLike<number>;
  /** The discount factor for one period, applied on arriving in each state. */
  discount?: ArrayLike<number>;
  /** What each state adds to the harvest. Default 0. */
  output?: ArrayLike<number>;
  /** Economic activity by state, which lowers net output through the model's `exposure`. Default 0. */
  activity?: ArrayLike<number>;
}

export const maxStates = 5000;

/** Probabilities below this are dropped: they cannot change a sum of order one. */
const negligible = 1e-18;

/** A transition matrix from rows of weights, each scaled to sum to one. */
export function stochasticMatrix(size: number, weightsOf: (row: number) => ArrayLike<number>): SparseMatrix {
  return sparseMatrix(size, size, (row, add) => {
    const weights = weightsOf(row);
    const total = sum(weights);
    for (let column = 0; column < size; column++) {
      if (weights[column] > negligible * total) add(column, weights[column] / total);
    }
  });
}

/** Completes a chain and checks that every state leads to every other. `remedy` ends the error if not. */
export function chainOf(
  parts: Partial<MarkovChain> & { transition: SparseMatrix },
  remedy: string,
): MarkovChain {
  const size = parts.transition.rows;
  const pair = unreachablePair(parts.transition);
  if (pair)
    throw inputError(
      message`The chain is reducible: state ${pair[0]} never leads to state ${pair[1]}. ${remedy}`,
    );
  if (parts.rate) requireGross(parts.rate);
  const lowest = parts.rate?.find((rate) => !(rate > 0));
  if (lowest !== undefined) {
    throw inputError(
      message`The chain reaches a gross rate of ${lowest.toPrecision(3)}, and gross rates must be positive. ${advice("rate.sd", "Lower the rate's sd, in which 0.03 is 3 percentage points, or use fewer Rouwenhorst states.")}`,
    );
  }
  return {
    size,
    activity: new Float64Array(size),
    output: new Float64Array(size),
    activitySensitivity: 0,
    activityPersistence: 0,
    ...parts,
    warnings: [
      ...(parts.rate ? grossRateWarnings(parts.rate) : []),
      ...(parts.discount ? discountWarnings(parts.discount) : []),
      ...(parts.warnings ?? []),
    ],
  };
}

function byState(name: string, values: ArrayLike<number>, size: number, range: Range): Float64Array {
  if (values?.length !== size) {
    throw inputError(
      `${name} must have one value for each of the ${size} states; got ${values?.length ?? "none"}.`,
    );
  }
  return Float64Array.from(values, (value, state) => requireInRange(`${name}[${state}]`, value, range));
}

const isCompressed = (transition: MarkovChainOptions["transition"]): transition is SparseMatrix =>
  "starts" in Object(transition);

/**
 * A chain of your own.
 *
 * @example markovChain({ transition: [[0.9, 0.1], [0.2, 0.8]], rate: [0.99, 1.05], output: [0, 0.02] })
 */
export function markovChain(options: MarkovChainOptions): MarkovChain {
  const { transition, rate, discount, output, activity } = optionsOf("markovChain", options, {
    transition: undefined,
    rate: undefined,
    discount: undefined,
    output: undefined,
    activity: undefined,
  });
  const size = requireInRange(
    "The number of rows of transition",
    isCompressed(transition) ? transition.rows : transition?.length,
    {
      min: 1,
      max: maxStates,
    },
  );
  if ((rate === undefined) === (discount === undefined)) {
    throw inputError("A chain needs either a rate or a discount factor for each state, and not both.");
  }
  const matrix = stochasticMatrix(size, (row) => {
    const given = isCompressed(transition) ? denseRow(transition, row) : transition[row];
    const probabilities = byState(`transition[${row}]`, given, size, { min: 0, max: 1 + 1e-9 });
    const total = sum(probabilities);
    if (Math.abs(total - 1) > 1e-9) {
      throw inputError(
        `Row ${row} of transition sums to ${Number(total.toPrecision(12))}; each row must sum to 1.`,
      );
    }
    return probabilities;
  });
  return chainOf(
    {
      transition: matrix,
      ...(rate !== undefined && { rate: byState("rate", rate, size, { above: 0, unit: "gross rate" }) }),
      ...(discount !== undefined && {
        discount: byState("discount", discount, size, { above: 0, unit: "discount factor" }),
      }),
      ...(output !== undefined && { output: byState("output", output, size, {}) }),
      ...(activity !== undefined && { activity: byState("activity", activity, size, {}) }),
    },
    "The model needs every state to lead to every other.",
  );
}

/** A gross annual real rate that never changes, such as 1.02. */
export function constantRate(rate: number): MarkovChain {
  return markovChain({
    transition: [[1]],
    rate: [requireInRange("rate", rate, { above: 0, unit: "gross rate" })],
  });
}
