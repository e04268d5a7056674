import { extent } from "@carryover/numerics";
import type { StorageModel } from "@carryover/solver";

/** The states grouped by their rate. Within a group they differ in a second coordinate: activity, or else output. */
export interface RateLevels {
  /** The distinct rates, rising. */
  rates: Float64Array;
  /** For each rate, its states by rising second coordinate. */
  states: number[][];
  second: Float64Array;
}

export function rateLevels({ rate, rates: chain }: StorageModel): RateLevels {
  const [least, most] = extent(chain.activity);
  const second = most > least ? chain.activity : chain.output;
  const groups = new Map<number, number[]>();
  for (const state of [...rate.keys()].sort((a, b) => rate[a] - rate[b] || second[a] - second[b])) {
    groups.set(rate[state], [...(groups.get(rate[state]) ?? []), state]);
  }
  return { rates: Float64Array.from(groups.keys()), states: [...groups.values()], second };
}

/** The candidate with the least distance; the first of them in a tie. */
export function nearest(candidates: Iterable<number>, distance: (candidate: number) => number): number {
  return [...candidates].reduce((best, candidate) =>
    distance(candidate) < distance(best) ? candidate : best,
  );
}
