import { defineScenario } from "@carryover/scenario";
import { compareWithConstant } from "../diagnostics/rate-comparison.ts";
import { type FitProblem, rateMoves, withConstantRate } from "../problem/problem.ts";
import type { FitSample } from "../sample/sample.ts";
import type { Evaluations } from "../search/evaluations.ts";
import { type Diagnosis, diagnoseFit } from "./diagnosis.ts";
import type { FitResult } from "./document.ts";
import { fixedKeyNotes } from "./sentences.ts";

/**
 * Names a fit and compares it with the fits of other rates.
 *
 * @param roundsOf gives the evaluations of the starts, and then of each round of profiles, for each of `problemsOf(sample)`.
 * @param diagnosed is the sample's `diagnoseFit`, if that has been done.
 */
export async function reportFit(
  sample: FitSample,
  roundsOf: (problem: FitProblem) => Evaluations[][],
  diagnosed?: Diagnosis,
): Promise<FitResult> {
  const { problem, realTime, labels } = sample;
  const rounds = roundsOf(problem);
  const diagnosis = diagnosed ?? (await diagnoseFit(sample, rounds));
  const compared = (which: FitProblem, own = roundsOf(which)) =>
    compareWithConstant(which, [own.flat(), roundsOf(withConstantRate(which)).flat()]);
  return {
    version: 1,
    ...labels,
    ...diagnosis,
    scenario: defineScenario({ ...diagnosis.scenario, name: labels.name }),
    notes: [...diagnosis.notes, ...fixedKeyNotes(labels)],
    constantRate: rateMoves(problem) ? compared(problem, rounds).constantRate : null,
    realTime: realTime ? compared(realTime) : null,
    warnings: sample.warnings,
  };
}
