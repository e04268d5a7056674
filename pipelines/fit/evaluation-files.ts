import { createHash } from "node:crypto";
import type { Product } from "@carryover/artifacts";
import type { Evaluations, FitProblem } from "@carryover/fitting";

/** A fit searches several problems, and their files are told apart by this. */
const idOf = (problem: FitProblem): string =>
  createHash("sha256").update(JSON.stringify(problem)).digest("hex").slice(0, 16);

/** A search stage's product. Round 0 is the starts; `place` tells apart the stages of one round. */
export function evaluationsFile(
  problem: FitProblem,
  round: number,
  place: number,
  evaluations: Evaluations,
): Product {
  return { files: { [`${idOf(problem)}/${round}/${place}.json`]: JSON.stringify(evaluations) } };
}

/** One problem's evaluations among a stage's input files, by round. */
export function readRounds(files: Record<string, Uint8Array>, problem: FitProblem): Evaluations[][] {
  const [id, rounds]: [string, Evaluations[][]] = [idOf(problem), []];
  for (const [path, bytes] of Object.entries(files)) {
    const [owner, round] = path.split("/");
    if (owner !== id) continue;
    rounds[Number(round)] ??= [];
    rounds[Number(round)].push(JSON.parse(new TextDecoder().decode(bytes)));
  }
  return rounds;
}
