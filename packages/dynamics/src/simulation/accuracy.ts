import { inputError, message, option, optionsOf } from "@carryover/errors";
import { quantileOfSorted } from "@carryover/numerics";
import { type Equilibrium, type ErrorIntegration, eulerErrorsAt, requireSolved } from "@carryover/solver";
import { simulate } from "./simulate.ts";

export interface EulerErrorOptions {
  /** Default `independent`. Table E.1 uses `nodes`, which flatters the `paper` preset. */
  integration?: ErrorIntegration;
  /** Default 1. */
  seed?: number;
}

/** Base-10 logarithms of relative errors in consumption. −16 stands for none. */
export interface EulerErrors {
  max: number;
  p95: number;
}

/**
 * Euler equation errors along a path of 20,000 periods less the first 1,000, as in appendix E.2.
 *
 * @example eulerErrors(equilibrium).max
 */
export function eulerErrors(equilibrium: Equilibrium, options: EulerErrorOptions = {}): EulerErrors {
  requireSolved("eulerErrors", equilibrium);
  const { integration, seed } = optionsOf("eulerErrors", options, { integration: "independent", seed: 1 });
  if (integration !== "independent" && integration !== "nodes") {
    throw inputError(
      message`${option("integration", "integration")} must be "independent" or "nodes"; got ${JSON.stringify(integration)}.`,
    );
  }
  const path = simulate(equilibrium, { periods: 19_000, burnIn: 1000, seed });
  const logs = eulerErrorsAt(equilibrium, path, integration)
    .map((error) => Math.log10(Math.max(error, 1e-16)))
    .sort();
  return { max: logs[logs.length - 1], p95: quantileOfSorted(logs, 0.95) };
}
