import { linearSpace, normalCdf } from "@carryover/numerics";
import { chainOf, type MarkovChain, stochasticMatrix } from "./chain.ts";
import { checkedProcess, type RateProcess } from "./rate-process.ts";

/**
 * Tauchen's (1986) chain over ±3 unconditional standard deviations, as in the paper.
 *
 * @example tauchen({ mean: 1.0062, persistence: 0.9407, sd: 0.03, states: 101 })
 */
export function tauchen(process: RateProcess): MarkovChain {
  const { mean, persistence, sd, states } = checkedProcess(process);
  const levels = linearSpace(-3, 3, states);
  const innovation = Math.sqrt(1 - persistence ** 2);
  const edges = [-Infinity, ...levels.subarray(1).map((level, i) => (level + levels[i]) / 2), Infinity];
  const transition = stochasticMatrix(states, (row) => {
    const standard = edges.map((edge) => (edge - persistence * levels[row]) / innovation);
    // Each edge's smaller tail, so that small probabilities keep their digits. Past 10 it is negligible.
    const tails = standard.map((z) => (Math.abs(z) < 10 ? normalCdf(-Math.abs(z)) : 0));
    return levels.map((_, column) => {
      const holdsMean = standard[column] < 0 && standard[column + 1] > 0;
      return holdsMean ? 1 - tails[column] - tails[column + 1] : Math.abs(tails[column + 1] - tails[column]);
    });
  });
  return chainOf(
    { transition, rate: levels.map((level) => mean + sd * level) },
    "Tauchen's states are too far apart for this persistence: use more states, or Rouwenhorst's method.",
  );
}
