import { forEachInRow, sparseMatrix, totalChange } from "@carryover/numerics";
import type { MarkovChain } from "./chain.ts";

/** A chain whose states are groups of another's, and that moves just as that one does (Kemeny and Snell, 1960). */
export interface Lumping {
  readonly chain: MarkovChain;
  /** One of the other chain's states for each group. */
  readonly states: Int32Array;
  /** By state of the other chain, its group. */
  readonly groups: Int32Array;
}

/** The values of some states. */
export const valuesAt = (byState: Float64Array, states: Int32Array): Float64Array =>
  Float64Array.from(states, (state) => byState[state]);

/**
 * A chain for the demand channel with its activity left out, for a market that has no exposure to it. States with the same
 * rate and output then become one. Nothing is returned for any other chain, or if the states of a group do not move alike.
 */
export function withoutActivity(chain: MarkovChain): Lumping | undefined {
  const { transition, rate, output, shock } = chain;
  const base = shock && withoutActivity(shock.base);
  if (!rate || chain.activitySensitivity === 0 || (shock && !base)) return undefined;
  const labels = Array.from(rate, (own, state) => `${own} ${output[state]}`);
  const groupsByLabel = new Map([...new Set(labels)].map((label, group) => [label, group]));
  const size = groupsByLabel.size;
  // A demand shock that is correlated with the rate has other values at each level of activity.
  if (shock && base && size * shock.base.size !== base.chain.size * chain.size) return undefined;
  const groups = Int32Array.from(labels, (label) => groupsByLabel.get(label) as number);
  const rowOf = (state: number): Float64Array => {
    const row = new Float64Array(size);
    forEachInRow(transition, state, (next, chance) => {
      row[groups[next]] += chance;
    });
    return row;
  };
  const states = Int32Array.from(groupsByLabel.values(), (group) => groups.indexOf(group));
  const rows = Array.from(states, rowOf);
  // A chain may have dropped transitions rarer than 1e-10.
  if (groups.some((group, state) => totalChange(rows[group], rowOf(state)) > 1e-8)) return undefined;
  return {
    states,
    groups,
    chain: {
      size,
      transition: sparseMatrix(size, size, (group, add) => {
        for (const [next, chance] of rows[group].entries()) add(next, chance);
      }),
      rate: valuesAt(rate, states),
      activity: new Float64Array(size),
      output: valuesAt(output, states),
      activitySensitivity: 0,
      activityPersistence: 0,
      ...(shock && base && { shock: { base: base.chain, values: valuesAt(shock.values, states) } }),
      warnings: chain.warnings,
    },
  };
}
