import { advice, computationError, message } from "@carryover/errors";
import {
  denseRows,
  fixedPoint,
  joined,
  kroneckerFactors,
  type SparseMatrix,
  sum,
  timesVector,
  totalChange,
  transpose,
} from "@carryover/numerics";
import type { MarkovChain } from "./chain.ts";

/** Grassmann, Taksar and Heyman's elimination. It never subtracts, so tiny probabilities keep their digits. */
function byElimination(transition: SparseMatrix): Float64Array {
  const rows = denseRows(transition);
  for (let k = rows.length - 1; k > 0; k--) {
    const last = rows[k];
    const leaving = sum(last.subarray(0, k));
    const first = last.findIndex((probability) => probability > 0);
    for (let i = 0; i < k; i++) {
      const row = rows[i];
      if (row[k] === 0) continue;
      const factor = row[k] / leaving;
      row[k] = factor;
      for (let j = first; j < k; j++) row[j] += factor * last[j];
    }
  }
  const law = new Float64Array(rows.length);
  law[0] = 1;
  for (let k = 1; k < rows.length; k++) {
    for (let i = 0; i < k; i++) law[k] += law[i] * rows[i][k];
    if (law[k] > 1e100) for (let i = 0; i <= k; i++) law[i] /= 1e100;
  }
  return law;
}

function byIteration(transition: SparseMatrix): Float64Array {
  const { solution, converged } = fixedPoint({
    map: (law, out) => timesVector(transpose(transition), law, out),
    distance: totalChange,
    start: new Float64Array(transition.rows).fill(1 / transition.rows),
    tolerance: 1e-14,
    maxIterations: 5000,
    depth: 10,
  });
  if (converged) return solution.map((mass) => Math.max(mass, 0));
  if (transition.rows <= 2500) return byElimination(transition);
  throw computationError(
    message`The chain mixes too slowly to find its stationary law. ${advice("rate.states", "Use fewer states.")}`,
  );
}

function weightsOf(transition: SparseMatrix): Float64Array {
  const factors = kroneckerFactors(transition);
  if (!factors) return transition.rows <= 600 ? byElimination(transition) : byIteration(transition);
  // The law of two independent chains is the product of theirs.
  const [outer, inner] = [factors.outer, factors.inner].map((part) => stationaryLaw({ transition: part }));
  return joined(Array.from(outer, (mass) => inner.map((share) => mass * share)));
}

const known = new WeakMap<SparseMatrix, Float64Array>();

/** The long-run probability of each state. */
export function stationaryLaw({ transition }: Pick<MarkovChain, "transition">): Float64Array {
  let law = known.get(transition);
  if (!law) {
    const weights = weightsOf(transition);
    const total = sum(weights);
    law = weights.map((weight) => weight / total);
    known.set(transition, law);
  }
  return law;
}
