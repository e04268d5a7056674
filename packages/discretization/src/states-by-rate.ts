import { extent, locate } from "@carryover/numerics";
import type { MarkovChain } from "./chain.ts";

/** The states grouped by their rate. Within a group they differ in a second coordinate: activity, or else output. */
export interface StatesByRate {
  /** The distinct rates, rising. */
  rates: Float64Array;
  /** For each rate, its states by rising second coordinate. */
  states: number[][];
  second: Float64Array;
}

export function statesByRate(chain: MarkovChain, rate: Float64Array): StatesByRate {
  const [least, most] = extent(chain.activity);
  const second = most > least ? chain.activity : chain.output;
  const groups = new Map<number, number[]>();
  for (const state of [...rate.keys()].sort((a, b) => rate[a] - rate[b] || second[a] - second[b])) {
    groups.set(rate[state], [...(groups.get(rate[state]) ?? []), state]);
  }
  return { rates: Float64Array.from(groups.keys()), states: [...groups.values()], second };
}

/** Splits a unit mass between the two of the rising `values` around `target`, so as to keep its mean. */
export function lottery(values: Float64Array, target: number): [index: number, share: number][] {
  const below = locate(values, target);
  if (target <= values[below] || below === values.length - 1) return [[below, 1]];
  const share = (target - values[below]) / (values[below + 1] - values[below]);
  return [
    [below, 1 - share],
    [below + 1, share],
  ];
}

/** Visits the states around a point, with the weights that interpolate linearly. Beyond an end, the end stands in. */
export function forEachNeighbour(
  { rates, states, second }: StatesByRate,
  [rate, other]: [rate: number, second: number],
  visit: (state: number, weight: number) => void,
): void {
  for (const [rank, share] of lottery(rates, rate)) {
    const members = states[rank];
    for (const [member, part] of lottery(
      Float64Array.from(members, (state) => second[state]),
      other,
    ))
      visit(members[member], share * part);
  }
}
