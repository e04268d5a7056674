import { impulseResponse } from "@carryover/dynamics";
import { inTermsOf } from "@carryover/errors";
import { calendars, type PeriodsPerYear } from "@carryover/estimation";
import { mean } from "@carryover/numerics";
import { scenarioModel } from "@carryover/scenario";
import { solve } from "@carryover/solver";
import { compareWithBaselines } from "../diagnostics/baselines.ts";
import {
  estimateFlags,
  type Flag,
  historyFlags,
  repeatedPriceFlags,
  searchFlags,
  truncationFlags,
} from "../diagnostics/flags.ts";
import { momentFlags, residualFlags } from "../diagnostics/misfit.ts";
import { compareMoments, detrendedAlike, simulatedSamples } from "../diagnostics/moment-comparison.ts";
import { diagnoseResiduals, residualsName } from "../diagnostics/residuals.ts";
import { type History, impliedHistory } from "../likelihood/history.ts";
import { type FitProblem, rateMoves } from "../problem/problem.ts";
import { stochasticTrendOf } from "../problem/trend.ts";
import type { FitSample, SampleLabels } from "../sample/sample.ts";
import type { Evaluations } from "../search/evaluations.ts";
import { atLevel, type Maximum, maximumOf } from "../search/maximum.ts";
import type { FitDocument, FitResult, RateEffect } from "./document.ts";
import { fittedScenario } from "./fitted-scenario.ts";
import { type HistoryRow, historyRows } from "./history-table.ts";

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

const notesOn = ({ scenario, trend }: FitProblem): string[] => [
  `The harvest's cv is fixed at ${scenario.harvest.cv}, because prices cannot identify it (appendix D of the paper): they reveal only cv/λ. With twice the cv, the elasticity, the exposure and the stocks would be twice as large.`,
  trend === "stochastic"
    ? "The intervals are profile-likelihood intervals at a nominal 95%, and make no allowance for misfit. The level is hidden: its interval and the bands take the other estimates as known, and the cost, the harvests and the replay take its smoothed path as true."
    : "The intervals are profile-likelihood intervals at a nominal 95%. Because the likelihood has jumps they can cover less often even when the model is true, and they make no allowance for misfit.",
];

/** The part of a result that depends on neither the fit's name nor the fits that it is compared with. */
export type Diagnosis = Omit<
  FitResult,
  keyof SampleLabels | "version" | "constantRate" | "realTime" | "warnings"
>;

/** Checks the maximum that a search has found against the data, and works out what the rate did. */
export async function diagnoseFit(
  { problem, periods, nominal, sampling }: Pick<FitSample, "problem" | "periods" | "nominal" | "sampling">,
  rounds: Evaluations[][],
): Promise<Diagnosis> {
  const { prices } = problem;
  const maximum = maximumOf(problem, rounds.flat());
  const { periodsPerYear, demand, storage, harvest } = maximum.scenario;
  const history = impliedHistory(problem, maximum);
  const rows = historyRows(problem, periods, history);
  const estimates = reportedEstimates(maximum, history);
  const [price, lastLevel] = [estimates.price.value, rows[rows.length - 1].level];
  const scenario = fittedScenario(maximum.scenario, lastLevel);
  const equilibrium = solve(await scenarioModel(scenario), scenario.numerics);
  const detrended = prices.map((observed, t) => (observed * price) / history.level[t]);
  const samples = simulatedSamples(equilibrium, prices.length, price / lastLevel);
  const moments = history.hidden
    ? compareMoments(...detrendedAlike(prices, samples, stochasticTrendOf(maximum.coefficients).scale))
    : compareMoments(detrended, samples);
  const residuals = diagnoseResiduals(history.hidden?.surprises ?? history.shocks);
  const horizon = periodsPerYear === 1 ? 10 : 4 * periodsPerYear;
  const response = impulseResponse(equilibrium, { shockBp: 100, horizon });
  const varies = rateMoves(problem);
  // Under a constant rate the response always warns that the shock is unforeseen, which the summary says itself.
  const doubts = new Set([...equilibrium.warnings, ...(varies ? response.warnings : [])]);
  return {
    from: periods[0],
    to: periods[periods.length - 1],
    observations: periods.length,
    frequency: calendars[periodsPerYear as PeriodsPerYear].frequency,
    sampling,
    trend: problem.trend,
    // A maximum can lie on the edge of a jump, and a fresh solve fall just beyond it. So this is the search's own value.
    logLikelihood: maximum.logLikelihood,
    baselines: compareWithBaselines(prices, maximum.logLikelihood),
    estimates,
    standardForm: { a: price, b: (price * harvest.cv) / demand.elasticity, k: storage.cost * price },
    starts: rounds[0].map(([best]) => best.value),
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
      // Under a hidden price level no price fixes a harvest, so none can be impossible.
      ...(history.hidden ? [] : truncationFlags(problem, history, periods)),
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
