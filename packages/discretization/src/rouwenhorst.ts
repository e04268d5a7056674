import { optionsOf } from "@carryover/errors";
import { linearSpace, type SparseMatrix } from "@carryover/numerics";
import { chainOf, type MarkovChain, stochasticMatrix } from "./chain.ts";
import { checkedProcess, processWarnings, type RateProcess, rateDefaults } from "./rate-process.ts";

/** Pascal's triangle of binomial probabilities, for 0 to `trials` trials. */
function binomialLaws(trials: number, probability: number): Float64Array[] {
  const laws = [Float64Array.of(1)];
  for (let n = 1; n <= trials; n++) {
    const law = new Float64Array(n + 1);
    laws[n - 1].forEach((mass, k) => {
      // Dropping the far tails early avoids slow subnormal arithmetic.
      if (mass < 1e-40) return;
      law[k] += mass * (1 - probability);
      law[k + 1] += mass * probability;
    });
    laws.push(law);
  }
  return laws;
}

export function rouwenhorstTransition(states: number, persistence: number): SparseMatrix {
  // The state counts the switches that are on, among states − 1 that flip independently.
  const switches = states - 1;
  const flips = binomialLaws(switches, (1 - persistence) / 2);
  return stochasticMatrix(states, (on) => {
    const row = new Float64Array(states);
    const turningOn = flips[switches - on];
    flips[on].forEach((mass, turnedOff) => {
      if (mass === 0) return;
      for (let k = 0; k < turningOn.length; k++) row[on - turnedOff + k] += mass * turningOn[k];
    });
    return row;
  });
}

/**
 * Rouwenhorst's (1995) chain, which has the process's exact mean, variance and autocorrelation however persistent
 * it is. Its states span ±√(states − 1) standard deviations.
 *
 * @example rouwenhorst({ mean: 1.02, persistence: 0.99, sd: 0.02, states: 21 })
 */
export function rouwenhorst(process: RateProcess): MarkovChain {
  const { mean, persistence, sd, states } = checkedProcess(optionsOf("rouwenhorst", process, rateDefaults));
  const reach = sd * Math.sqrt(states - 1);
  return chainOf(
    {
      transition: rouwenhorstTransition(states, persistence),
      rate: linearSpace(mean - reach, mean + reach, states),
      warnings: processWarnings(process),
    },
    "Lower the persistence.",
  );
}
