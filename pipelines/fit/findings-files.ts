import type { Product } from "@carryover/artifacts";
import type { Findings, Progress } from "@carryover/fitting";

/** The fit that was asked for, or the one with a constant rate that it is compared with. */
export type SearchedModel = "observed" | "constant";

/** A search stage's product. Round 0 is the starts; `place` tells apart the stages of one round. */
export function findingsFile(
  model: SearchedModel,
  round: number,
  place: string,
  findings: Findings,
): Product {
  return { files: { [`${model}/${round}/${place}.json`]: JSON.stringify(findings) } };
}

/** One model's findings among a stage's input files, by round. */
export function readRounds(files: Record<string, Uint8Array>, model: SearchedModel): Findings[][] {
  const rounds: Findings[][] = [];
  for (const [path, bytes] of Object.entries(files)) {
    const [owner, round] = path.split("/");
    if (owner !== model) continue;
    rounds[Number(round)] ??= [];
    rounds[Number(round)].push(JSON.parse(new TextDecoder().decode(bytes)));
  }
  return rounds;
}

export const searchProgress =
  (progress: (message: string) => void): Progress =>
  (solves, logLikelihood) => {
    if (solves % 10 === 0) progress(`${solves} solves, log-likelihood ${logLikelihood.toFixed(1)}`);
  };
