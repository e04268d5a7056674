import { advice, message, optionsOf } from "@carryover/errors";
import { dot, linearSpace, normalCdf } from "@carryover/numerics";
import { chainOf, type MarkovChain, stochasticMatrix } from "./chain.ts";
import { checkedProcess, processWarnings, type RateProcess, rateDefaults } from "./rate-process.ts";
import { stationaryLaw } from "./stationary-law.ts";

/**
 * Tauchen's (1986) chain over ±3 unconditional standard deviations, as in the paper.
 *
 * @example tauchen({ mean: 1.0062, persistence: 0.9407, sd: 0.03, states: 101 })
 */
export function tauchen(process: RateProcess): MarkovChain {
  const { mean, persistence, sd, states } = checkedProcess(optionsOf("tauchen", process, rateDefaults));
  const points = linearSpace(-3, 3, states);
  const innovation = Math.sqrt(1 - persistence ** 2);
  const edges = [-Infinity, ...points.subarray(1).map((point, i) => (point + points[i]) / 2), Infinity];
  const transition = stochasticMatrix(states, (row) => {
    const standard = edges.map((edge) => (edge - persistence * points[row]) / innovation);
    // Each edge's smaller tail, so that small probabilities keep their digits. Past 10 it is negligible.
    const tails = standard.map((z) => (Math.abs(z) < 10 ? normalCdf(-Math.abs(z)) : 0));
    return points.map((_, column) => {
      const holdsMean = standard[column] < 0 && standard[column + 1] > 0;
      return holdsMean ? 1 - tails[column] - tails[column + 1] : Math.abs(tails[column + 1] - tails[column]);
    });
  });
  const remedy = advice("rate.method", "Use more states, or Rouwenhorst's method.");
  const chain = chainOf(
    { transition, rate: points.map((point) => mean + sd * point), warnings: processWarnings(process) },
    message`Tauchen's states are too far apart for this persistence. ${remedy}`,
  );
  const isFine = states === 1 || points[1] - points[0] < innovation / 2;
  const spread = isFine
    ? 1
    : Math.sqrt(
        dot(
          stationaryLaw(chain),
          points.map((point) => point * point),
        ),
      );
  if (Math.abs(spread - 1) <= 0.1) return chain;
  const coarse = message`Tauchen's ${states} states are too few for this process: the chain's sd is ${spread.toFixed(2)} times the one asked for. ${remedy}`;
  return { ...chain, warnings: [...chain.warnings, coarse] };
}
