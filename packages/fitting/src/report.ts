import { impulseResponse } from "@carryover/dynamics";
import { inTermsOf } from "@carryover/errors";
import { calendars, type PeriodsPerYear } from "@carryover/estimation";
import { defineScenario, scenarioModel } from "@carryover/scenario";
import { solve } from "@carryover/solver";
import { compareWithBaselines } from "./baselines.ts";
import type { FitDocument, RateEffect } from "./document.ts";
import type { Findings } from "./findings.ts";
import { fittedScenario } from "./fitted-scenario.ts";
import {
  estimateFlags,
  type Flag,
  historyFlags,
  repeatedPriceFlags,
  searchFlags,
  truncationFlags,
} from "./flags.ts";
import { type History, impliedHistory } from "./history.ts";
import { type HistoryRow, historyRows } from "./history-table.ts";
import { atLevel, type Maximum, maximumOf } from "./maximum.ts";
import { momentFlags, residualFlags } from "./misfit.ts";
import { aboutTheirLines, compareMoments, simulatedSamples } from "./moment-comparison.ts";
import { type FitProblem, withConstantRate } from "./problem.ts";
import { compareWithConstant } from "./rate-comparison.ts";
import { diagnoseResiduals } from "./residuals.ts";
import type { FitSample, SampleLabels } from "./sample.ts";
import { mean } from "./sample-statistics.ts";
import { walkOf } from "./trend.ts";
import { residualsName } from "./wording.ts";

/** Everything that a fit found, as JSON. */
export interface FitResult extends FitDocument {
  /** What the fitted model reads into each period. */
  history: HistoryRow[];
}

function rateEffectOf(rows: HistoryRow[]): RateEffect {
  const effects = rows.map(({ rate_effect }) => rate_effect);
  const at = (percent: number) => ({ period: rows[effects.indexOf(percent)].period, percent });
  const meanAbsolute = mean(effects.map(Math.abs));
  return { meanAbsolute, lowest: at(Math.min(...effects)), highest: at(Math.max(...effects)) };
}

/** A stochastic trend's level is no parameter. That of mid-sample is reported as one, and gives the cost its unit. */
function reportedEstimates({ estimates }: Maximum, { level, hidden }: History): FitDocument["estimates"] {
  if (!hidden) return estimates as FitDocument["estimates"];
  const middle = level.length >> 1;
  const [value, lower, upper] = [
    level[middle],
    hidden.quantile(0.025)[middle],
    hidden.quantile(0.975)[middle],
  ];
  return {
    price: { value, lower, upper, atBound: false, reachesBound: false },
    ...atLevel(estimates, value),
  };
}

const notesOn = ({ cv, trend }: FitProblem): string[] => [
  `The harvest's cv is fixed at ${cv}, because prices cannot identify it (appendix D of the paper): they reveal only cv/λ. With twice the cv, the elasticity, the exposure and the stocks would be twice as large.`,
  trend === "stochastic"
    ? "The intervals are profile-likelihood intervals at a nominal 95%, and make no allowance for misfit. The level is hidden: its interval and the bands take the other estimates as known, and the cost, the harvests and the replay take its smoothed path as true."
    : "The intervals are profile-likelihood intervals at a nominal 95%. Because the likelihood has jumps they can cover less often even when the model is true, and they make no allowance for misfit.",
];

/** The part of a fit that takes no name and no rival. */
export type Judgement = Omit<
  FitResult,
  keyof SampleLabels | "version" | "constantRate" | "realTime" | "warnings"
>;

/** Judges the best of a problem's findings against the data, and works out what the rate did. */
export async function judgeFit(
  { problem, periods, nominal, sampling }: Pick<FitSample, "problem" | "periods" | "nominal" | "sampling">,
  rounds: Findings[][],
): Promise<Judgement> {
  const { prices, rate, periodsPerYear, cv } = problem;
  const maximum = maximumOf(problem, rounds.flat());
  const history = impliedHistory(problem, maximum);
  const rows = historyRows(problem, periods, history);
  const estimates = reportedEstimates(maximum, history);
  const [price, lastLevel] = [estimates.price.value, rows[rows.length - 1].level];
  const { elasticity, relativeCost } = maximum.structure;
  const scenario = defineScenario(fittedScenario(problem, maximum.structure, lastLevel));
  const equilibrium = solve(await scenarioModel(scenario), scenario.numerics);
  const detrended = prices.map((observed, t) => (observed * price) / history.level[t]);
  const samples = simulatedSamples(equilibrium, prices.length, price / lastLevel);
  const moments = history.hidden
    ? compareMoments(...aboutTheirLines(prices, samples, walkOf(maximum.coefficients).scale))
    : compareMoments(detrended, samples);
  const residuals = diagnoseResiduals(history.hidden?.surprises ?? history.shocks);
  const horizon = periodsPerYear === 1 ? 10 : 4 * periodsPerYear;
  const response = impulseResponse(equilibrium, { shockBp: 100, horizon });
  const varies = rate.sd > 0;
  // Under a constant rate the response always warns that the shock is unforeseen, which the summary says itself.
  const doubts = new Set([...equilibrium.warnings, ...(varies ? response.warnings : [])]);
  return {
    from: periods[0],
    to: periods[periods.length - 1],
    observations: periods.length,
    frequency: calendars[periodsPerYear as PeriodsPerYear].frequency,
    sampling,
    trend: problem.trend,
    // A peak can lie on the edge of a jump, and a fresh solve fall just beyond it. The search's own value stands.
    logLikelihood: maximum.logLikelihood,
    baselines: compareWithBaselines(prices, maximum.logLikelihood),
    estimates,
    standardForm: { a: price, b: (price * cv) / elasticity, k: relativeCost * price },
    starts: rounds[0].map(([peak]) => peak.value),
    rateEffect: varies ? rateEffectOf(rows) : null,
    flags: [
      ...repeatedPriceFlags(nominal, periods),
      ...estimateFlags({ estimates }),
      ...searchFlags(rounds, maximum),
      ...historyFlags(problem, history, periods),
      ...[...doubts].map((doubt): Flag => ({ kind: "numerics", message: inTermsOf(doubt, () => undefined) })),
    ],
    misfit: [
      ...momentFlags(moments),
      ...residualFlags(residuals, residualsName(problem.trend), sampling !== "last"),
      // Under a hidden level no price fixes a harvest, so none can be impossible.
      ...(history.hidden ? [] : truncationFlags(history, periods)),
    ],
    moments,
    residuals,
    response: {
      shockBp: response.shockBp,
      price: response.price,
      inventory: response.inventory,
      volatility: response.volatility,
    },
    scenario,
    notes: notesOn(problem),
    history: rows,
  };
}

/**
 * Names a fit and sets it beside its rivals.
 *
 * @param roundsOf gives the findings of the starts, and then of each round of profiles, for each of `problemsOf(sample)`.
 * @param judged is the sample's `judgeFit`, if that has been done.
 */
export async function reportFit(
  sample: FitSample,
  roundsOf: (problem: FitProblem) => Findings[][],
  judged?: Judgement,
): Promise<FitResult> {
  const { problem, realTime, labels } = sample;
  const rounds = roundsOf(problem);
  const judgement = judged ?? (await judgeFit(sample, rounds));
  const compared = (which: FitProblem, own = roundsOf(which)) =>
    compareWithConstant(which, [own.flat(), roundsOf(withConstantRate(which)).flat()]);
  return {
    version: 1,
    ...labels,
    ...judgement,
    scenario: defineScenario({ ...judgement.scenario, name: labels.name }),
    constantRate: problem.rate.sd > 0 ? compared(problem, rounds).constantRate : null,
    realTime: realTime ? compared(realTime) : null,
    warnings: sample.warnings,
  };
}
